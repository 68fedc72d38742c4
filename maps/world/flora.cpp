#include "maps/world/flora.h"

#include <fmt/format.h>

#include "maps/sprites.h"

namespace roost {
namespace {

struct Species {
  std::string_view name;
  int biome;
  /// In cells, away from what it grows on and along it.
  int length;
  int breadth;
  /// The side that it grows from, as in `beside`.
  int root;
  Colour glow;
  int glow_radius = 0;
};

constexpr std::array<Species, 13> kSpecies = {{{"coral", 0, 2, 2, 2},
                                               {"coral", 0, 1, 1, 2},
                                               {"sponge", 0, 1, 1, 2},
                                               {"kelp", 0, 3, 1, 2},
                                               {"kelp", 1, 7, 1, 2},
                                               {"kelp", 1, 4, 1, 2},
                                               {"sponge", 1, 2, 2, 2},
                                               {"kelp", 1, 3, 1, 0},
                                               {"anemone", 2, 2, 2, 2, {200, 90, 230}, 7},
                                               {"mushroom", 2, 3, 3, 2, {70, 220, 240}, 11},
                                               {"crystal", 2, 2, 2, 0, {250, 190, 80}, 8},
                                               {"anemone", 2, 1, 3, 1, {200, 90, 230}, 4},
                                               {"anemone", 2, 1, 3, 3, {200, 90, 230}, 4}}};

/// A species as it lies in the map.
struct Plant {
  const Species& species;
  int rows;
  int columns;
  /// Its pieces follow, row by row.
  uint16_t first_tile;

  [[nodiscard]] GridCell corner(GridCell foot) const {
    return {foot.row - (species.root == 2 ? rows - 1 : 0),
            foot.column - (species.root == 1 ? columns - 1 : 0)};
  }
};

std::vector<Plant> add_plant_tiles(TileMap& map) {
  std::vector<Plant> plants;
  for (const Species& species : kSpecies) {
    const Sprite sprite =
        turned(icon(species.name, species.length * kWorldTilePixels, species.breadth * kWorldTilePixels),
               (species.root + 2) % 4);
    const Plant plant{species, sprite.height / kWorldTilePixels, sprite.width / kWorldTilePixels,
                      static_cast<uint16_t>(map.tiles.size() + 1)};
    for (int i = 0; i < plant.rows * plant.columns; ++i)
      map.add(std::string(species.name),
              piece_of(sprite, {i / plant.columns, i % plant.columns}, kWorldTilePixels));
    plants.push_back(plant);
  }
  return plants;
}

/// All its cells are free, and all those along its root touch rock.
bool plant_fits(const Plant& plant, GridCell foot, const Grid<Ground>& ground, const Grid<uint16_t>& flora) {
  const GridCell corner = plant.corner(foot);
  for (int i = 0; i < plant.rows * plant.columns; ++i) {
    const GridCell cell{corner.row + i / plant.columns, corner.column + i % plant.columns};
    if (is_solid(ground.at_or(cell.row, cell.column, Ground::Rock)) || flora.at(cell.row, cell.column) != 0)
      return false;
    const bool at_root = plant.species.root % 2 == 0 ? cell.row == foot.row : cell.column == foot.column;
    const GridCell holder = beside(cell, plant.species.root);
    if (at_root && !is_solid(ground.at_or(holder.row, holder.column, Ground::Water))) return false;
  }
  return true;
}

}  // namespace

std::vector<Lamp> plant_flora(SeaWorld& world, const Zones& zones, double share, Random& random) {
  const Grid<Ground>& ground = world.ground;
  const std::vector<Plant> plants = add_plant_tiles(world.map);
  Grid<uint16_t> flora(ground.height, ground.width);
  std::vector<Lamp> lamps;
  std::vector<const Plant*> fitting;
  for (int row = 1; row < ground.height - 1; ++row) {
    for (int column = 1; column < ground.width - 1; ++column) {
      const Ground* here = &ground.at(row, column);
      if (is_solid(*here) ||
          !is_solid(std::max({here[-1], here[1], here[-ground.width], here[ground.width]})))
        continue;
      // Caves have far more surface than the sea floor.
      if (!random.chance(*here == Ground::Cave ? share / 8 : 3 * share)) continue;
      fitting.clear();
      for (const Plant& plant : plants) {
        if (plant.species.biome == zones.at(row, column) && plant_fits(plant, {row, column}, ground, flora))
          fitting.push_back(&plant);
      }
      if (fitting.empty()) continue;
      const Plant& plant = *random.pick(fitting);
      const GridCell corner = plant.corner({row, column});
      for (int i = 0; i < plant.rows * plant.columns; ++i)
        flora.at(corner.row + i / plant.columns, corner.column + i % plant.columns) = plant.first_tile + i;
      if (plant.species.glow_radius > 0)
        lamps.push_back({{corner.row + plant.rows / 2, corner.column + plant.columns / 2},
                         plant.species.glow,
                         plant.species.glow_radius});
    }
  }
  world.map.layers.push_back({"flora", std::move(flora)});
  return lamps;
}

}  // namespace roost
