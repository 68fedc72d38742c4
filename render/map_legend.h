#pragma once

#include "level/maps.h"
#include "render/image.h"

namespace roost {

/// A word over a place on a map.
struct MapLabel {
  GridCell cell;
  std::string text;
};

/// The map with a title, its labels, and a legend of the tiles that it shows. Tiles whose names differ only
/// in their last number are one entry.
Image render_with_legend(const TileMap& map, const std::string& title,
                         const std::vector<MapLabel>& labels = {});

}  // namespace roost
