#include "maps/world/world.h"

#include <algorithm>
#include <array>

#include "core/error.h"
#include "maps/world/caves.h"
#include "maps/world/flora.h"
#include "maps/world/light.h"
#include "maps/world/noise.h"
#include "maps/world/tiling.h"

// The paper's formulas contradict its prose, which is followed here. From the centre outward the shallows'
// weight falls, the middle biome's rises and ends, and the abyss's rises. The second "Ore 2" is the third
// ore. Each ore's weight is 0 above its depth, and then grows.
namespace roost {
namespace {

/// `outward` runs from 0 at the centre to 1 at the edge. Each biome has a stretch that leaves no other
/// choice.
int next_biome(int current, double outward, Random& random) {
  std::array<double, kBiomeCount> weights = {std::clamp((0.5 - outward) / 0.35, 0.0, 1.0),
                                             outward < 0.7 ? std::min(outward / 0.3, 1.0) : 0,
                                             std::clamp((outward - 0.35) / 0.35, 0.0, 1.0)};
  if (current != 1) weights[2 - current] = 0;
  return static_cast<int>(random.weighted(weights));
}

/// Veins are where the noise passes a threshold that falls with depth. Each is filled with one ore.
void grow_ores(Grid<Ground>& ground, Random& random) {
  const Noise noise(9, random);
  Grid<uint8_t> vein(ground.height, ground.width);
  for (int row = 0; row < ground.height; ++row) {
    const double threshold = 0.9 - 0.22 * row / ground.height;
    for (int column = 0; column < ground.width; ++column)
      vein.at(row, column) = ground.at(row, column) == Ground::Rock && noise(column, row) > threshold ? 1 : 0;
  }
  std::vector<GridCell> open;
  for (int i = 0; i < std::ssize(vein.cells); ++i) {
    if (vein.cells[i] == 0) continue;
    open.push_back({i / ground.width, i % ground.width});
    const double depth = (open[0].row + 1) * 450.0 / ground.height;
    const std::array<double, 3> weights = {depth / 450, std::max(0.0, depth - 100) / 350,
                                           std::max(0.0, depth - 250) / 100};
    const auto ore = static_cast<Ground>(static_cast<size_t>(Ground::Copper) + random.weighted(weights));
    while (!open.empty()) {
      const GridCell cell = open.back();
      open.pop_back();
      if (vein.at_or(cell.row, cell.column, 0) == 0) continue;
      vein.at(cell.row, cell.column) = 0;
      ground.at(cell.row, cell.column) = ore;
      for (int side = 0; side < 4; ++side) open.push_back(beside(cell, side));
    }
  }
}

}  // namespace

std::vector<int> lay_biomes(int width, Random& random) {
  std::vector<int> biomes(static_cast<size_t>(width));
  const int half = width / 2;
  for (const int side : {-1, 1}) {
    int biome = 0;
    double end = random.uniform(0.08, 0.16);
    for (int step = 0; step <= half; ++step) {
      if (step > end * half) {
        biome = next_biome(biome, end, random);
        end += random.uniform(0.08, 0.16);
      }
      biomes[std::min(half + side * step, width - 1)] = biome;
    }
  }
  return biomes;
}

std::vector<int> sea_floor(const std::vector<int>& biomes, const WorldOptions& options, Random& random) {
  const int width = static_cast<int>(biomes.size());
  std::vector<double> levels(biomes.size(), biomes[0]);
  for (int border = 1; border < width; ++border) {
    const int drop = biomes[border] - biomes[border - 1];
    if (drop == 0) continue;
    const double slope = width * random.uniform(0.06, 0.12);
    for (int column = 0; column < width; ++column) {
      const double along = std::clamp((column - border) / slope + 0.5, 0.0, 1.0);
      levels[column] += drop * along * along * (3 - 2 * along);
    }
  }
  const Noise hills(60, random);
  const Noise bumps(14, random);
  std::vector<int> floor;
  for (int column = 0; column < width; ++column) {
    const double relief = 2 * hills(column, 0) - 1 + 0.25 * (2 * bumps(column, 0) - 1);
    const double depth = options.height * (0.1 + 0.12 * levels[column]) + options.hills * relief;
    floor.push_back(std::clamp(static_cast<int>(std::lround(depth)), 2, options.height - 2));
  }
  return floor;
}

SeaWorld make_world(const WorldOptions& options, Random& random) {
  if (options.width < 64 || options.height < 64) throw UsageError("a world needs at least 64 × 64 cells");
  SeaWorld world;
  world.biomes = lay_biomes(options.width, random);
  world.floor = sea_floor(world.biomes, options, random);
  world.ground = {options.height, options.width};
  for (int row = 0; row < options.height; ++row) {
    for (int column = 0; column < options.width; ++column)
      world.ground.at(row, column) = row < world.floor[column] ? Ground::Water : Ground::Rock;
  }
  carve_caves(world, options, random);
  grow_ores(world.ground, random);
  const Zones zones(options, random);
  tile_terrain(world, zones);
  world.map.light = light_map(world, plant_flora(world, zones, options.flora, random), options.ambient);
  return world;
}

}  // namespace roost
