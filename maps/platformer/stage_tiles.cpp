#include <map>

#include "maps/platformer/stage.h"
#include "maps/sprites.h"

namespace roost {

TileMap stage_tiles(const Stage& stage, Random& random) {
  constexpr int kSize = 16;
  TileMap map{{},
              {{"scenery", {stage.height, stage.width}}, {"level", {stage.height, stage.width}}},
              {150, 204, 250}};
  const auto add_icon = [&](const char* name) { return map.add(name, icon(name, kSize)); };
  Sprite turf = speckled(kSize, {156, 108, 64});
  std::fill_n(turf.cells.begin(), 4 * kSize, Colour{88, 176, 72});
  std::map<char, uint16_t> tiles = {{'X', map.add("earth", speckled(kSize, {156, 108, 64}))},
                                    {'S', map.add("bricks", bricks(kSize, {204, 102, 58}))},
                                    {'?', add_icon("question")},
                                    {'<', add_icon("pipe top left")},
                                    {'>', add_icon("pipe top right")},
                                    {'[', add_icon("pipe left")},
                                    {']', add_icon("pipe right")},
                                    {'B', add_icon("cannon")},
                                    {'b', add_icon("pillar")},
                                    {'o', add_icon("coin")},
                                    {'E', add_icon("enemy")}};
  tiles['Q'] = tiles['?'];
  const uint16_t grass = map.add("grass", turf);
  const uint16_t bush = add_icon("bush");
  const uint16_t flag = add_icon("flag");
  const uint16_t cloud = map.add("cloud", piece_of(icon("cloud", kSize, 2 * kSize), {0, 0}, kSize));
  map.add("cloud", piece_of(icon("cloud", kSize, 2 * kSize), {0, 1}, kSize));
  Grid<uint16_t>& scenery = map.layers[0].cells;
  for (int row = 0; row < stage.height; ++row) {
    for (int column = 0; column < stage.width; ++column) {
      const bool grassy = stage.at(row, column) == 'X' && is_surface(stage, row, column);
      map.layers[1].cells.at(row, column) = grassy ? grass : tiles[stage.at(row, column)];
      if (grassy && column == stage.width - 2) {
        scenery.at(row - 1, column) = flag;
      } else if (grassy && random.chance(0.15)) {
        scenery.at(row - 1, column) = bush;
      }
    }
  }
  for (int column = random.integer(1, 6); column + 1 < stage.width; column += random.integer(5, 13)) {
    const int row = random.integer(0, 3);
    scenery.at(row, column) = cloud;
    scenery.at(row, column + 1) = cloud + 1;
  }
  return map;
}

}  // namespace roost
