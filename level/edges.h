#pragma once

#include <vector>

#include "level/level.h"

namespace roost {

/// An object dies once it is wholly beyond x = ± this.
inline double edge_of(const Level& level) { return 8.75 * level.width; }

/// The blocks, pigs and TNT that die that way on loading.
std::vector<size_t> beyond_edge(const Level& level);

/// With the least whole width at which there are none, if that is more than it has.
Level wide_enough(Level level);

}  // namespace roost
