#include "generators/wfc/wfc_structure.h"

#include "generators/finishing.h"
#include "maps/wfc/wave.h"

namespace roost {
namespace {

constexpr double kBayWidth = 0.88;
constexpr double kLegHeight = 0.85;
constexpr double kStoreyHeight = 1.07;

struct BlockTiles {
  std::vector<SocketTile> tiles;
  /// Each tile's blocks, from the middle of its floor.
  std::vector<Objects> blocks;
};

BlockTiles block_tiles() {
  BlockTiles set;
  const auto block = [](int shape, double x, double floor) {
    return make_block(shape, Material::Wood, x, floor + shapes()[shape].height / 2);
  };
  // Support is a "slab" over the whole cell, a "point" at its middle, or "air". `needs` lists what will do.
  const auto add = [&](double weight, const char* offers, const std::vector<const char*>& needs,
                       const Objects& blocks, const char* left = "", const char* right = "") {
    for (const char* below : needs) {
      set.tiles.push_back({"", weight, {offers, right, below, left}});
      set.blocks.push_back(blocks);
    }
  };
  const std::vector<const char*> any = {"slab", "point", "air"};
  const std::vector<const char*> held = {"slab", "point"};
  const Object lid = block(7, 0, kLegHeight);
  add(0.7, "air", any, {});
  add(0.6, "slab", {"slab"}, {block(8, -0.31, 0), block(8, 0.31, 0), lid});
  add(0.3, "slab", held, {block(2, 0, 0), lid});
  add(0.3, "slab", {"slab"}, {block(0, 0, 0), block(7, 0, 0.84)});
  add(2.5, "slab", {"slab"}, {block(8, -0.27, 0), block(9, kBayWidth / 2, kLegHeight)}, "", "beam");
  add(2.5, "slab", {"slab"}, {block(8, 0.27, 0)}, "beam", "");
  add(1.5, "point", held, {block(8, 0, 0)}, "", "bridge left");
  add(1.5, "slab", any, {block(11, 0, kLegHeight)}, "bridge left", "bridge right");
  add(1.5, "point", held, {block(8, 0, 0)}, "bridge right", "");
  add(0.25, "air", {"slab"}, {block(6, -0.31, 0), block(6, 0.31, 0)});
  add(0.25, "air", {"slab"}, {block(1, 0, 0), block(3, 0, 0.43)});
  add(0.25, "air", held, {block(8, 0, 0)});
  return set;
}

}  // namespace

Objects wfc_structure(const BaselineOptions& options, Random& random) {
  static const BlockTiles kSet = block_tiles();
  const int columns = cells_for(options.controls.width, {3.4, 6.3}, kBayWidth, random);
  const int rows = cells_for(options.controls.height, {3, 5.6}, kStoreyHeight, random);
  const auto allowed = [&](GridCell cell, const SocketTile& tile) {
    const bool closed = (cell.column > 0 || tile.sockets[3].empty()) &&
                        (cell.column < columns - 1 || tile.sockets[1].empty());
    return closed && (cell.row < rows - 1 || (tile.sockets[2] == "slab" && tile.sockets[0] != "air"));
  };
  const Grid<uint16_t> tiles = collapse(kSet.tiles, rows, columns, random, allowed).tiles;
  Objects blocks;
  for (int storey = 0; storey < rows; ++storey) {
    for (int column = 0; column < columns; ++column) {
      const Objects& tile = kSet.blocks[tiles.at(rows - 1 - storey, column)];
      for (const Object& block : translated(tile, {column * kBayWidth, kGroundY + storey * kStoreyHeight}))
        blocks.push_back(block);
    }
  }
  return finished_structure(std::move(blocks), options, random);
}

}  // namespace roost
