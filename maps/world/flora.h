#pragma once

#include "maps/world/light.h"
#include "maps/world/tiling.h"

namespace roost {

/// Makes the layer "flora". A plant grows from a floor, a ceiling or a wall, and is drawn from those of its
/// biome that fit the free space there. Returns the lamps of those that glow.
std::vector<Lamp> plant_flora(SeaWorld& world, const Zones& zones, double share, Random& random);

}  // namespace roost
