#pragma once

#include <vector>

#include "encoding/raster.h"

namespace roost::sketch {

/// A sketch where it is to be built.
struct Plot {
  Raster raster;
  /// Of the visual family. The pig's label marks where no block may go.
  Labels labels;
  /// The label of what is drawn.
  uint8_t ink = 0;
  /// For each column, the height of the level surface that the shape stands on there, or infinity.
  std::vector<double> floors = {};

  /// Gives the label to the cells whose centres lie in the box.
  void paint(const Box& box, uint8_t label);
};

/// Cuts the platforms out of the shape, lets it down onto them or the ground, and finds its floors. Blocks
/// slide off a slope, so it returns level footings for the places where the shape stands on one.
Objects set_on_terrain(Plot& plot, const Objects& platforms);

/// Two pillars under a beam.
struct Room {
  Box box;
  Objects blocks;
};

/// Fills as much of the shape as it can with storeys of rooms, and clears their insides.
std::vector<Room> hollow_out(Plot& plot, Material material);

}  // namespace roost::sketch
