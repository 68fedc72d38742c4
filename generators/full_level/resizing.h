#pragma once

#include "level/level.h"

// Whole levels are laid out with the original build's blocks, and then made over for the build that is
// wanted.
namespace roost {

/// Whether that build's blocks are all smaller than the original's by about the same share, if at all.
bool is_in_proportion(GameBuild game);

/// Where a point of the original's level lies afterwards.
Point resized(Point point, GameBuild game);

/// Shrinks the level toward the middle of the ground as the blocks shrink, and lets it settle. Its objects
/// keep their order. False if it has collapsed. For the original build it does nothing.
bool resize_for(Level& level, GameBuild game);

/// The other way: a level of such a build, enlarged for the original's blocks and let settle.
Level at_original_sizes(Level level);

}  // namespace roost
