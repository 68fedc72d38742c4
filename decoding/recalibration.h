#pragma once

#include <vector>

#include "decoding/confidence.h"

namespace roost {

/// Each pick as an object at the centre of its cells.
Objects to_objects(const std::vector<Pick>& picks, const Raster& raster);

/// The same, but free of the overlaps that arise because a block is a little larger than its cells: each
/// object moves up or right, out of those below it and to its left, and the lowest one is set on the ground.
/// Blocks that overlap on the canvas too are left so.
Objects recalibrated(const std::vector<Pick>& picks, const Raster& raster);

/// For the encoding `shapes`: each object is set down, at its true size, on what lies under it on the canvas.
/// A gap of more than the thinnest block's height stays.
Objects set_down(const std::vector<Pick>& picks, const Raster& raster);

/// Whichever of the two suits the picture.
inline Objects placed(const std::vector<Pick>& picks, const Picture& picture) {
  return picture.materials.empty() ? recalibrated(picks, picture.raster) : set_down(picks, picture.raster);
}

}  // namespace roost
