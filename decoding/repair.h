#pragma once

#include "decoding/stable.h"
#include "level/level.h"

namespace roost {

/// A repaired level, and what was changed.
struct Repair {
  Level level;
  /// It stood as it was, and `level` is the original.
  bool stood = false;
  /// By the game's simulation.
  bool stands = false;
  /// Of the block silhouettes before and after, on the 0.07 raster.
  double overlap = 1;
  /// Blocks. One that is swapped for another shape counts as removed and added.
  int added = 0;
  int removed = 0;
  /// Objects of any kind that are more than 0.05 units or 1 degree from where they were.
  int moved = 0;
  /// The longest way that one of them went, in units.
  double farthest = 0;
  /// Pigs that had a block above them, and for which no such place was found.
  int unsheltered = 0;
};

/// Makes a level stand. What only settles is let settle, and what falls is built again by the stable
/// decoder's search. A level that is too narrow for its objects is widened. Every pig, TNT, platform,
/// irregular and tilted block is kept, as are the birds, camera and slingshot, and nothing passes through a
/// platform. If no way is found, the result is the original. Deterministic and thread-safe.
Repair repair(const Level& level, const StableOptions& options = {});

}  // namespace roost
