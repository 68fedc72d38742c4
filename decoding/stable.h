#pragma once

#include "decoding/picture.h"

namespace roost {

struct StableOptions {
  /// Scales the length of the search, from 0 (only set the plain decoding down) to 1000.
  double effort = 1;
};

/// The blocks that best match the picture among those that stand in the game's simulation, and the picture's
/// pigs, each on the free surface nearest to where it was drawn, if there is one close by. Deterministic and
/// thread-safe.
Objects decode_stable(const Picture& picture, const StableOptions& options = {});

}  // namespace roost
