#pragma once

#include "maps/world/world.h"

namespace roost {

/// Hollows out the rock, more so with depth, and then digs the winding caves down from the sea floor.
void carve_caves(SeaWorld& world, const WorldOptions& options, Random& random);

}  // namespace roost
