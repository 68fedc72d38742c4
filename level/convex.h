#pragma once

#include "level/geometry.h"

namespace roost {

Polygon convex_hull(std::vector<Point> points);

/// Cuts a simple path, of either direction, into convex polygons of at most `most_corners`. Corners closer
/// than `grain` count as one, and slivers thinner than a tenth of it are left out.
std::vector<Polygon> convex_parts(std::vector<Point> path, size_t most_corners, double grain);

}  // namespace roost
