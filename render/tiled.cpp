#include "render/tiled.h"

#include <fmt/format.h>
#include <png.h>

#include "core/json.h"
#include "render/canvas.h"

namespace roost {
namespace {

constexpr int kSheetColumns = 16;

int sheet_rows(const TileMap& map) {
  return (static_cast<int>(map.tiles.size()) + kSheetColumns - 1) / kSheetColumns;
}

}  // namespace

std::string to_tileset_png(const TileMap& map) {
  const int size = map.tiles.at(0).sprite.width;
  Grid<std::array<uint8_t, 4>> sheet(sheet_rows(map) * size, kSheetColumns * size);
  for (int i = 0; i < std::ssize(map.tiles); ++i) {
    for (int j = 0; j < size * size; ++j) {
      const std::optional<Colour>& pixel = map.tiles[i].sprite.cells[j];
      if (pixel)
        sheet.at(i / kSheetColumns * size + j / size, i % kSheetColumns * size + j % size) = {
            pixel->red, pixel->green, pixel->blue, 255};
    }
  }
  return encode_png(sheet.cells.data(), sheet.height, sheet.width, PNG_FORMAT_RGBA);
}

std::string to_tiled_json(const TileMap& map, const std::string& tileset_file) {
  const int size = map.tiles.at(0).sprite.width;
  const Grid<uint16_t>& first = map.layers.at(0).cells;
  Json tileset = {{"firstgid", 1},
                  {"name", "roost"},
                  {"image", tileset_file},
                  {"imagewidth", kSheetColumns * size},
                  {"imageheight", sheet_rows(map) * size},
                  {"tilewidth", size},
                  {"tileheight", size},
                  {"columns", kSheetColumns},
                  {"tilecount", kSheetColumns * sheet_rows(map)},
                  {"margin", 0},
                  {"spacing", 0}};
  for (size_t i = 0; i < map.tiles.size(); ++i)
    tileset["tiles"].push_back({{"id", i}, {"type", map.tiles[i].name}});
  const Json head = {{"type", "map"},
                     {"version", "1.8"},
                     {"orientation", "orthogonal"},
                     {"renderorder", "right-down"},
                     {"infinite", false},
                     {"width", first.width},
                     {"height", first.height},
                     {"tilewidth", size},
                     {"tileheight", size},
                     {"backgroundcolor", hex_colour(map.background)},
                     {"nextlayerid", map.layers.size() + 1},
                     {"nextobjectid", 1},
                     {"tilesets", Json::array({tileset})}};
  // The layers are written by hand: as a tree of JSON values, those of a large world would take gigabytes.
  std::string text = head.dump();
  text.back() = ',';
  text += R"("layers":[)";
  for (size_t i = 0; i < map.layers.size(); ++i) {
    const TileLayer& layer = map.layers[i];
    text += fmt::format(
        R"({}{{"type":"tilelayer","id":{},"name":{},"visible":{},"opacity":1,"x":0,"y":0,"width":{},"height":{},"data":[{}]}})",
        i == 0 ? "" : ",", i + 1, Json(layer.name).dump(), layer.visible, first.width, first.height,
        fmt::join(layer.cells.cells, ","));
  }
  return text + "]}\n";
}

}  // namespace roost
