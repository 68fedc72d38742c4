#pragma once

#include <optional>

#include "core/random.h"
#include "level/maps.h"

namespace roost {

struct DiamondSquareOptions {
  /// A power of two, plus one.
  int size = 257;
  /// The corners and the first offsets lie within ± this. Empty means `automatic_range(size)`.
  std::optional<double> range;
  /// What the range is multiplied by at each level; the paper halves it.
  double roughness = 0.5;
};

/// A range that suits the size: linear in stretches, and 35 at 129 as in the paper.
double automatic_range(int size);

/// A point on the edge takes the mean of its three neighbours. Throws a UsageError for another size.
HeightMap diamond_square(const DiamondSquareOptions& options, Random& random);

}  // namespace roost
