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

}  // namespace roost
