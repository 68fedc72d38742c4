#pragma once

#include <vector>

#include "level/level.h"

namespace roost {

/// For each level, the unplayed scenes that are nearest to it in their `level_features`, out of a hundred for
/// each. The result does not depend on `jobs`.
std::vector<std::vector<Level>> lookalike_scenes(const std::vector<Level>& levels, uint64_t seed, int jobs);

}  // namespace roost
