#pragma once

#include <vector>

#include "decoding/rectangles/stacking.h"

namespace roost::rectangles {

/// One connected patch of a material.
struct Region {
  /// Its place on the canvas. Everything else here is relative to this box.
  CellBox box;
  /// 1 inside the contour.
  Labels mask;
  /// The rows and columns at which the contour has an edge, ascending. Where these lines cross are the
  /// extended corners.
  std::vector<int> rows;
  std::vector<int> columns;
};

std::vector<Region> find_regions(const Labels& labels, uint8_t label);

/// Whether all the cells are on the mask and set.
bool is_filled(const Labels& mask, const CellBox& cells);

/// The rectangles on `mask` that have their top left corner at `row` and `column`, and that blocks can fill.
/// First come single blocks that end at an extended corner, then stacks that do, then other single blocks;
/// in each group, the largest first.
std::vector<CellBox> rectangles_at(const Region& region, const Labels& mask, int row, int column,
                                   Stacking& stacking);

/// Erodes the pigs' cells with the pig's disc, which leaves their centres.
std::vector<Pick> erode_pigs(const Picture& picture);

}  // namespace roost::rectangles
