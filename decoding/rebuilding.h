#pragma once

#include "decoding/stable.h"
#include "physics/stability.h"

namespace roost {

/// A version of a level; `origins` gives each object's index in the original, or -1.
struct Version {
  Level level;
  std::vector<int> origins;
};

/// Builds the structures in which something fell `before` again, with the stable decoder's search. Those that
/// stand apart are searched apart, so the time grows with their number.
Version rebuilt(const Level& level, const Stability& before, const StableOptions& options);

}  // namespace roost
