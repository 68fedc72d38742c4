#pragma once

#include <string_view>
#include <vector>

#include "core/random.h"
#include "level/level.h"

namespace roost {

/// A source of hills.
struct Terrain {
  std::string_view name;
  /// `count` heights from 0 to 1, evenly spaced from left to right. Null gives flat terraces at random
  /// heights.
  std::vector<double> (*profile)(size_t count, Random& random);
};

const std::vector<Terrain>& terrains();

/// A platform that fills the rectangle.
Object platform_between(double left, double bottom, double right, double top);

/// Platforms that fill the space between the ground and `surface`, whose points run from left to right.
Objects ground_platforms(const std::vector<Point>& surface);

}  // namespace roost
