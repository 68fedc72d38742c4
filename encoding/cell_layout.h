#pragma once

#include <vector>

#include "encoding/raster.h"

// A block is a little larger or smaller than its cells. The encoding `shapes` stacks whole cells and its
// decoder true sizes, so that those differences neither add up nor make blocks share a cell.

namespace roost {

/// A block or pig on the canvas, with its label in the element family.
struct LaidOut {
  CellBox cells;
  uint8_t label;
};

/// A pig that sticks out would move the axis of a symmetric structure off the canvas's.
Objects centred_on_blocks(const Objects& structure);

/// `structure` is encodable and on the ground. It is centred so. Each block lies on the cells of those that
/// it rests on, and so do its ends.
std::vector<LaidOut> lay_out(const Objects& structure, const Raster& raster);

/// Where the decoder puts the centre of a block with those cells.
double decoded_x(const CellBox& cells, const Raster& raster);

/// For each box, from the ground up: how high its bottom is if it has `height` and rests on the same boxes.
/// A gap of more than `slack` below one stays, times `scale`. Pigs bear nothing.
struct Stacked {
  Box box;
  double height;
  bool is_pig;
};
std::vector<double> restacked(const std::vector<Stacked>& boxes, double ground, double slack, double scale);

}  // namespace roost
