#include "generators/full_level/terrain.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace roost {
namespace {

Object platform_at(Point centre, double width, double height, double radians) {
  const TypeInfo& unit = type_info(Type::Platform);
  const auto short_form = [](double value) { return std::round(value * 1e4) / 1e4 + 0.0; };
  return {Type::Platform,
          Material::None,
          centre.x,
          centre.y,
          short_form(radians * 180 / std::numbers::pi),
          short_form(width / unit.width),
          short_form(height / unit.height)};
}

}  // namespace

const std::vector<Terrain>& terrains() {
  static const std::vector<Terrain> kTerrains = {
      {"terraces", nullptr},
  };
  return kTerrains;
}

Object platform_between(double left, double bottom, double right, double top) {
  return platform_at({(left + right) / 2, (bottom + top) / 2}, right - left, top - bottom, 0);
}

Objects ground_platforms(const std::vector<Point>& surface) {
  constexpr double kThinnest = 0.02;
  Objects platforms;
  for (size_t i = 1; i < surface.size(); ++i) {
    const Point from = surface[i - 1];
    const Point to = surface[i];
    const double lower = std::min(from.y, to.y);
    if (lower > kGroundY + kThinnest) platforms.push_back(platform_between(from.x, kGroundY, to.x, lower));
    if (std::abs(to.y - from.y) < kThinnest) continue;
    // A tilted slab under the slope, just thick enough to fill the wedge.
    const double tilt = std::atan2(to.y - from.y, to.x - from.x);
    const double depth = std::abs(to.y - from.y) * std::cos(tilt) + kThinnest;
    const Point centre{(from.x + to.x + depth * std::sin(tilt)) / 2,
                       (from.y + to.y - depth * std::cos(tilt)) / 2};
    platforms.push_back(platform_at(centre, std::hypot(to.x - from.x, to.y - from.y), depth, tilt));
  }
  return platforms;
}

}  // namespace roost
