#pragma once

#include <vector>

#include "generators/full_level/draft.h"

namespace roost {

/// The blocks of a structure that a bird can hit and whose loss brings much down, worst first: at least
/// eight points, at one for each block and four for each pig. `reachable` has an entry for each object.
std::vector<size_t> weak_points(const Objects& structure, const std::vector<bool>& reachable);

/// Protects the two worst weak points of each structure, each by one of: a column of blocks in front of it,
/// an extra block that shares its load, or turning it to stone. Returns how many it protected.
int protect_weak_points(Draft& draft, const Forbidden& forbidden, Random& random);

}  // namespace roost
