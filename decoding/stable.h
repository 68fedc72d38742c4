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

/// A quick and rough `decode_stable` that never simulates, to show a network in training what it should have drawn.
/// With `needs_pig`, the strongest trace of a pig counts if none is clear.
Objects sound_version(const Picture& picture, bool needs_pig);

}  // namespace roost
