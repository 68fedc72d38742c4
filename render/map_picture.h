#pragma once

#include "level/maps.h"
#include "render/image.h"

namespace roost {

/// The visible layers under the map's light. Tiles shrink until the longer side has at most about `pixels`.
Image render_tiles(const TileMap& map, int pixels = 3600);

/// A rectangle of the map's cells, cut down to the map.
TileMap part_of(const TileMap& map, GridCell corner, int height, int width);

/// A shaded relief, with sea in the lowest third and snow on the peaks.
Image render_relief(const HeightMap& heights);

/// A 16-bit grey PNG, from 0 at the lowest point to 65,535 at the highest.
std::string to_height_png(const HeightMap& heights);

}  // namespace roost
