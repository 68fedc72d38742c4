#pragma once

#include <string>

#include "level/maps.h"

namespace roost {

/// All the map's tiles in one PNG, 16 to a row.
std::string to_tileset_png(const TileMap& map);

/// A map for the Tiled editor, which refers to that PNG as `tileset_file`. A tile's name is its type.
std::string to_tiled_json(const TileMap& map, const std::string& tileset_file);

}  // namespace roost
