#pragma once

#include <memory>

#include "level/level.h"

namespace roost {

/// A structure on the ground that was made for the original build, with another build's sizes: each object is
/// set down on what it rested on. With `mend`, one that falls then is repaired.
Level ported(const Level& level, GameBuild game, bool mend);

}  // namespace roost
