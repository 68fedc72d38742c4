#include "maps/world/world.h"
#include "cli/maps/makers.h"
#include "render/map_legend.h"
#include "render/map_picture.h"

namespace roost::cli {
namespace {

/// Over the middle of each stretch that is wide enough for its name.
std::vector<MapLabel> biome_labels(const SeaWorld& world) {
  std::vector<MapLabel> labels;
  const int width = static_cast<int>(world.biomes.size());
  for (int start = 0, end = 1; end <= width; ++end) {
    if (end < width && world.biomes[end] == world.biomes[start]) continue;
    const int middle = (start + end) / 2;
    if (end - start > width / 20)
      labels.push_back(
          {{world.floor[middle] * 2 / 3, middle}, std::string(kBiomeNames.at(world.biomes[start]))});
    start = end;
  }
  return labels;
}

MapOutput make_sea_world(const Arguments& arguments, Random& random) {
  const WorldOptions options{whole(arguments, "width", 64, 8400),
                             whole(arguments, "height", 64, 2400),
                             arguments.number("hills", 0, 500),
                             arguments.text("caves"),
                             arguments.text("rule"),
                             whole(arguments, "generations", 0, 100),
                             whole(arguments, "winding-caves", 0, 100),
                             arguments.number("flora", 0, 1),
                             arguments.number("ambient", 0, 1)};
  SeaWorld world = make_world(options, random);
  // The close-up shows the slope into the first abyss right of the centre.
  const int column = static_cast<int>(
      std::find(world.biomes.begin() + options.width / 2, world.biomes.end() - 1, 2) - world.biomes.begin());
  const GridCell corner{world.floor[column] - 60, column - 110};
  const auto map = std::make_shared<TileMap>(std::move(world.map));
  MapOutput output = tile_output("world", map, {{"width", options.width}, {"height", options.height}});
  output.description = fmt::format(
      "An undersea world of {} × {} cells, with shallows in the middle and abysses towards the edges.",
      options.width, options.height);
  add_file(output, "-detail.png", "a close-up of a slope",
           [=] { return to_png(render_tiles(part_of(*map, corner, 130, 220))); });
  add_file(output, "-light.png", "the light in each cell", [=] { return to_png(map->light); });
  add_file(output, "-legend.png", "the map in full light, with its biomes and a legend",
           [=, labels = biome_labels(world)] {
             TileMap lit = *map;
             lit.light = {};
             for (Tile& tile : lit.tiles) {
               if (tile.name.starts_with("biome "))
                 tile.name = fmt::format("rock of the {}", kBiomeNames.at(tile.name[6] - '1'));
             }
             return to_png(render_with_legend(lit,
                                              "A cut through the sea floor, in full light. Deeper down, "
                                              "caves are commoner and ores more precious.",
                                              labels));
           });
  return output;
}

}  // namespace

MapMaker world_maker() {
  return {"world", "an undersea world with biomes, ores, caves and light",
          size_options("1750", "900") +
              Options{{"hills", "X", "their height in cells", "14"},
                      {"caves", "NAME", "cellular, perlin or none", "cellular"},
                      {"rule", "RULE", "of the cellular caves; the paper's is B3/S23", "B5678/S45678"},
                      {"generations", "N", "of that rule", "5"},
                      {"winding-caves", "N", "dug down from the sea floor", "3"},
                      {"flora", "X", "how thickly plants grow, from 0 to 1", "0.12"},
                      {"ambient", "X", "the least light, from 0 to 1", "0.45"}},
          make_sea_world};
}

}  // namespace roost::cli
