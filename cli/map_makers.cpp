#include "cli/map_makers.h"

#include "cli/maps/makers.h"
#include "render/map_picture.h"
#include "render/tiled.h"

namespace roost::cli {

std::vector<MapMaker> map_makers() {
  return {stack_maker(),    lsystem_maker(), diamond_square_maker(), wfc_maker(),
          treasure_maker(), dungeon_maker(), platformer_maker(),     world_maker()};
}

int whole(const Arguments& arguments, const std::string& name, uint64_t low, uint64_t high) {
  return static_cast<int>(arguments.count(name, low, high));
}

MapOutput tile_output(const std::string& name, const std::shared_ptr<TileMap>& map, Json facts) {
  return {{{".png", [=] { return to_png(render_tiles(*map)); }},
           {".json", [=] { return to_tiled_json(*map, name + "-tiles.png"); }},
           {"-tiles.png", [=] { return to_tileset_png(*map); }}},
          std::move(facts),
          {},
          {{".png", "the map"}, {".json", "the map for Tiled"}, {"-tiles.png", "its tile set"}}};
}

MapOutput tile_output(const std::string& name, TileMap map, Json facts) {
  return tile_output(name, std::make_shared<TileMap>(std::move(map)), std::move(facts));
}

MapOutput described(MapOutput output, std::string description) {
  output.description = std::move(description);
  return output;
}

void add_file(MapOutput& output, const std::string& ending, std::string caption,
              std::function<std::string()> content) {
  output.files[ending] = std::move(content);
  output.captions[ending] = std::move(caption);
}

Options size_options(const std::string& width, const std::string& height) {
  return {{"width", "N", "in cells", width}, {"height", "N", "in cells", height}};
}

}  // namespace roost::cli
