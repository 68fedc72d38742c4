#pragma once

#include <map>
#include <string_view>

#include "level/maps.h"
#include "maps/wfc/wave.h"

namespace roost {

/// Tiles whose sockets spell what lies along each edge, from left to right or from top to bottom.
struct TileSet {
  std::vector<SocketTile> tiles;
  /// Letters without a colour get one of their own.
  std::map<char, Colour> colours;
};

/// Reads the form in docs/generators.md. Throws an Error that starts with "`source`:line:".
TileSet parse_tile_set(std::string_view bytes, const std::string& source);

/// Water, sand, grass and forest.
TileSet coast_tile_set();

/// Paints each tile so that it continues its edges inward.
TileMap tile_map_of(const TileSet& set, const Grid<uint16_t>& tiles, int tile_pixels = 16);

}  // namespace roost
