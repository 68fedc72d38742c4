#pragma once

#include "maps/wfc/tile_set.h"

namespace roost {

/// The 14 tiles whose corners are sea (M) or land (T) and not crosswise. Each is named by its corners, top
/// row first.
TileSet treasure_tile_set();

struct TreasureMap {
  /// The treasure is on a layer of its own, which is not visible.
  TileMap map;
  GridCell treasure;
};

/// The treasure's cell is all land.
TreasureMap treasure_map(int height, int width, Random& random);

}  // namespace roost
