#pragma once

#include <string>
#include <utility>
#include <vector>

#include "level/level.h"

namespace roost {

/// Lengths that differ by less count as equal, so that rounding and the gaps that files leave between blocks
/// give nothing away. It is a little more than a cell of the usual raster.
inline constexpr double kFeatureGrain = 0.08;

using Features = std::vector<std::pair<std::string, double>>;

/// A structure's geometry in numbers, always under the same names and in the same order: counts, size,
/// density, the share of each shape, and how blocks mirror, line up in rows, rest on each other and shelter
/// pigs. They depend neither on materials nor on where the structure stands or in which order its objects
/// come.
Features geometric_features(const Objects& objects);

/// Whether at least 90% of the blocks have a twin across the structure's middle.
bool is_symmetric(const Objects& objects);

}  // namespace roost
