#include "generators/full_level/terrain.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "maps/diamond_square/diamond_square.h"
#include "maps/stack/stack_map.h"
#include "maps/world/world.h"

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

/// `count` means of stretches of `heights`, scaled to fill 0 to 1.
template <class Heights>
std::vector<double> hill_profile(const Heights& heights, size_t count) {
  std::vector<double> profile(count);
  const size_t stretch = heights.size() / count;
  for (size_t i = 0; i < count * stretch; ++i) profile[i / stretch] += heights[i];
  const auto [low, high] = std::ranges::minmax(profile);
  for (double& height : profile) height = high > low ? (height - low) / (high - low) : 0;
  return profile;
}

std::vector<double> diamond_square_hills(size_t count, Random& random) {
  const HeightMap map = diamond_square({static_cast<int>(std::bit_ceil(count)) + 1, {}, 0.65}, random);
  return hill_profile(std::span(&map.at(map.height / 2, 0), static_cast<size_t>(map.width)), count);
}

std::vector<double> stack_hills(size_t count, Random& random) {
  const HeightMap map = stack_map({.width = 8,
                                   .height = static_cast<int>(count) + 2,
                                   .value = 40,
                                   .restore = 0.5,
                                   .order = "SBBc",
                                   .start_y = random.uniform()},
                                  random)
                            .values;
  return hill_profile(std::span(&map.at(1, 0), 8 * count), count);
}

std::vector<double> sea_floor_hills(size_t count, Random& random) {
  const WorldOptions options{.width = 8 * static_cast<int>(count), .hills = 60};
  std::vector<int> heights = sea_floor(lay_biomes(options.width, random), options, random);
  for (int& height : heights) height = -height;
  return hill_profile(heights, count);
}

}  // namespace

const std::vector<Terrain>& terrains() {
  static const std::vector<Terrain> kTerrains = {
      {"terraces", nullptr},
      {"diamond-square", diamond_square_hills},
      {"stack", stack_hills},
      {"world", sea_floor_hills},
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
