#pragma once

#include "maps/world/world.h"

namespace roost {

inline constexpr int kWorldTilePixels = 8;

/// Which biome's tiles and plants a cell gets: that goes by depth, along borders that noise bends.
class Zones {
 public:
  Zones(const WorldOptions& options, Random& random);
  [[nodiscard]] int at(int row, int column) const {
    return (row > first_border_[column] ? 1 : 0) + (row > first_border_[column] + spacing_ ? 1 : 0);
  }

 private:
  std::vector<int> first_border_;
  int spacing_;
};

/// The tile, from 0 to 46, for a mask of solid neighbours; bit 0 is the one above, and the rest go clockwise.
/// A corner counts only if both sides next to it are solid.
int blob_tile(unsigned neighbours);

/// Makes the layers "terrain" and "ores".
void tile_terrain(SeaWorld& world, const Zones& zones);

}  // namespace roost
