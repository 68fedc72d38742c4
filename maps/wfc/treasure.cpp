#include "maps/wfc/treasure.h"

#include "maps/sprites.h"

namespace roost {

TileSet treasure_tile_set() {
  TileSet set{{}, {{'M', {64, 150, 206}}, {'T', {232, 208, 142}}}};
  for (unsigned land = 0; land < 16; ++land) {
    const auto corner = [&](unsigned i) { return (land >> i & 1U) != 0 ? 'T' : 'M'; };
    const char a = corner(0);
    const char b = corner(1);
    const char c = corner(2);
    const char d = corner(3);
    if (a == d && b == c && a != b) continue;
    set.tiles.push_back(
        {{a, b, c, d}, 1, {std::string{a, b}, std::string{b, d}, std::string{c, d}, std::string{a, c}}});
  }
  return set;
}

TreasureMap treasure_map(int height, int width, Random& random) {
  constexpr int kTilePixels = 32;
  const TileSet set = treasure_tile_set();
  const GridCell treasure{random.integer(0, height - 1), random.integer(0, width - 1)};
  const auto allowed = [&](GridCell cell, const SocketTile& tile) {
    return cell != treasure || tile.name == "TTTT";
  };
  TileMap map = tile_map_of(set, collapse(set.tiles, height, width, random, allowed).tiles, kTilePixels);
  map.layers.push_back({"treasure", {height, width}, false});
  map.layers.back().cells.at(treasure.row, treasure.column) = map.add("treasure", icon("chest", kTilePixels));
  return {map, treasure};
}

}  // namespace roost
