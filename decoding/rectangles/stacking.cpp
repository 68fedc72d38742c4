#include "decoding/rectangles/stacking.h"

#include <algorithm>
#include <cmath>

namespace roost::rectangles {
namespace {

/// The numbers of dots that a side can cover, apart from the usual one. One that hardly ever occurs does not
/// count, or a plank would be taken to fill two rows of the compact raster.
int other_count(double cells, int usual) {
  if (std::abs(cells - usual) < 0.05) return usual;
  return std::max(1, cells > usual ? usual + 1 : usual - 1);
}

std::vector<bool> sums_of(const std::vector<Pick>& blocks, int CellBox::*side, int most) {
  std::vector<bool> possible(static_cast<size_t>(most) + 1);
  possible[0] = true;
  for (int sum = 1; sum <= most; ++sum) {
    possible[sum] = std::any_of(blocks.begin(), blocks.end(), [&](const Pick& block) {
      return block.cells.*side <= sum && possible[sum - block.cells.*side];
    });
  }
  return possible;
}

}  // namespace

Stacking::Stacking(const Raster& raster, Rasterisation rasterisation, int only_shape) {
  const auto add = [&](int shape, int height, int width) {
    if (only_shape < 0 || shape == only_shape) {
      if (plans_.try_emplace({height, width}, Plan{1, shape}).second)
        blocks_.push_back({shape, {0, 0, height, width}});
    }
  };
  for (int shape = 0; shape < kShapeCount; ++shape)
    add(shape, shape_cells(raster, shape).height, shape_cells(raster, shape).width);
  const auto usual = std::ssize(blocks_);
  for (int shape = 0; rasterisation == Rasterisation::Dot && shape < kShapeCount; ++shape) {
    const CellBox size = shape_cells(raster, shape);
    const int height = other_count(shapes()[shape].height / raster.cell_height, size.height);
    const int width = other_count(shapes()[shape].width / raster.cell_width, size.width);
    add(shape, size.height, width);
    add(shape, height, size.width);
    add(shape, height, width);
  }
  const auto is_larger = [](const Pick& a, const Pick& b) {
    return a.cells.height * a.cells.width > b.cells.height * b.cells.width;
  };
  std::stable_sort(blocks_.begin(), blocks_.begin() + usual, is_larger);
  std::stable_sort(blocks_.begin() + usual, blocks_.end(), is_larger);
  widths_ = sums_of(blocks_, &CellBox::width, raster.width);
  heights_ = sums_of(blocks_, &CellBox::height, raster.height);
}

const Stacking::Plan& Stacking::plan(int height, int width) {
  if (const auto known = plans_.find({height, width}); known != plans_.end()) return known->second;
  Plan best;
  const auto consider = [&](int blocks, int rows, int columns) {
    if (blocks < best.blocks) best = {blocks, 0, rows, columns};
  };
  const int largest = blocks_.front().cells.height * blocks_.front().cells.width;
  if (is_height(height) && is_width(width) && height * width <= kMostBlocks * largest) {
    for (const Pick& block : blocks_) {
      const int rows = block.cells.height;
      if (rows < height) consider(plan(rows, width).blocks + plan(height - rows, width).blocks, rows, 0);
    }
    for (const Pick& block : blocks_) {
      const int columns = block.cells.width;
      if (columns < width)
        consider(plan(height, columns).blocks + plan(height, width - columns).blocks, 0, columns);
    }
  }
  return plans_[{height, width}] = best;
}

void Stacking::fill(const CellBox& cells, std::vector<Pick>& picks) {
  const Plan how = plan(cells.height, cells.width);
  if (how.blocks == 1) {
    picks.push_back({how.shape, cells});
    return;
  }
  fill({cells.row, cells.column, how.rows > 0 ? how.rows : cells.height,
        how.columns > 0 ? how.columns : cells.width},
       picks);
  fill({cells.row + how.rows, cells.column + how.columns, cells.height - how.rows, cells.width - how.columns},
       picks);
}

}  // namespace roost::rectangles
