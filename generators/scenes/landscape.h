#pragma once

#include "generators/scenes/stage.h"

namespace roost::scenes {

/// A whole scene around the site that `compose` lays out: the sling, the open land before it, and as many
/// outposts as a bird can still reach.
Stage landscape(const Palette& palette, void (*compose)(Stage& stage), Random& random);

}  // namespace roost::scenes
