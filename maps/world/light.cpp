#include "maps/world/light.h"

#include <algorithm>
#include <cmath>

namespace roost {
namespace {

Grid<uint8_t> sunlight(const SeaWorld& world) {
  constexpr int kLossInCaves = 2;
  constexpr int kLossInRock = 14;
  const Grid<Ground>& ground = world.ground;
  Grid<uint8_t> light(ground.height, ground.width);
  // The cells that have light to pass on, by brightness.
  std::array<std::vector<GridCell>, 256> fronts;
  for (int row = 0; row < ground.height; ++row) {
    const auto brightness = static_cast<uint8_t>(255 * std::exp(-2.6 * row / ground.height));
    for (int column = 0; column < ground.width; ++column) {
      if (row >= world.floor[column]) continue;
      light.at(row, column) = brightness;
      const int shore = std::min({world.floor[std::max(column - 1, 0)], world.floor[column] - 1,
                                  world.floor[std::min(column + 1, ground.width - 1)]});
      if (row >= shore) fronts[brightness].push_back({row, column});
    }
  }
  for (int brightness = 255; brightness > 0; --brightness) {
    for (const GridCell cell : fronts[brightness]) {
      for (int side = 0; side < 4; ++side) {
        const GridCell next = beside(cell, side);
        const Ground kind = ground.at_or(next.row, next.column, Ground::Water);
        const int passed = brightness - (kind == Ground::Cave ? kLossInCaves : kLossInRock);
        if (kind == Ground::Water || passed <= light.at(next.row, next.column)) continue;
        light.at(next.row, next.column) = static_cast<uint8_t>(passed);
        fronts[passed].push_back(next);
      }
    }
  }
  return light;
}

void shine(const Lamp& lamp, Grid<Colour>& light) {
  for (int down = -lamp.radius; down <= lamp.radius; ++down) {
    for (int right = -lamp.radius; right <= lamp.radius; ++right) {
      const double strength = 1 - std::sqrt(down * down + right * right) / lamp.radius;
      if (strength <= 0 || !light.inside(lamp.place.row + down, lamp.place.column + right)) continue;
      Colour& cell = light.at(lamp.place.row + down, lamp.place.column + right);
      const auto add = [&](uint8_t& channel, uint8_t glow) {
        channel = static_cast<uint8_t>(std::min(255.0, channel + glow * strength));
      };
      add(cell.red, lamp.colour.red);
      add(cell.green, lamp.colour.green);
      add(cell.blue, lamp.colour.blue);
    }
  }
}

}  // namespace

Grid<Colour> light_map(const SeaWorld& world, const std::vector<Lamp>& lamps, double ambient) {
  std::array<Colour, 256> shades;
  for (size_t i = 0; i < shades.size(); ++i) {
    const double sun = static_cast<double>(i) / 255;
    // Water takes the red first.
    shades[i] =
        blend(blend({0, 0, 0}, blend({90, 170, 255}, {255, 255, 255}, sun), sun), {255, 255, 255}, ambient);
  }
  const Grid<uint8_t> sun = sunlight(world);
  Grid<Colour> light(sun.height, sun.width);
  std::ranges::transform(sun.cells, light.cells.begin(),
                         [&](uint8_t brightness) { return shades[brightness]; });
  for (const Lamp& lamp : lamps) shine(lamp, light);
  return light;
}

}  // namespace roost
