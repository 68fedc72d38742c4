#pragma once

#include "decoding/picture.h"

namespace roost {

/// What a network should have drawn in place of `picture`, with as few changes as a glance can find. Only the
/// whole blocks of the confidence decoder are left; one that would tip gets a prop, or goes if it is small
/// and bears nothing; and pigs are whole and sit on something. With `needs_pig`, the strongest trace of one
/// counts if none is clear. With `needs_shelter`, a structure that has no pig under a block gets one where
/// that is drawn most strongly, if there is room.
Labels mended_labels(const Picture& picture, bool needs_pig, bool needs_shelter = false);

}  // namespace roost
