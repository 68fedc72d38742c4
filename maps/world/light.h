#pragma once

#include "maps/world/world.h"

namespace roost {

struct Lamp {
  GridCell place;
  Colour colour;
  int radius;
};

/// Sunlight fades down through the water, and floods on from there: far into caves, and a few cells into
/// rock.
Grid<Colour> light_map(const SeaWorld& world, const std::vector<Lamp>& lamps, double ambient);

}  // namespace roost
