#pragma once

#include <string>
#include <vector>

#include "level/geometry.h"
#include "render/image.h"

namespace roost {

/// Bars for `before`, with darker ones for `after` in front; bar i stands at i × `step`.
Image render_histogram(const std::vector<size_t>& before, const std::vector<size_t>& after, double step,
                       const std::string& title);

struct Axes {
  std::string x_name;
  std::string y_name;
  Box limits;
};

/// How densely the points fall over the plane: the expressive range of a generator.
Image render_density(const std::vector<Point>& points, const Axes& axes, const std::string& title);

}  // namespace roost
