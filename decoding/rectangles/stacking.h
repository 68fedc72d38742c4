#pragma once

#include <map>
#include <vector>

#include "decoding/confidence.h"
#include "encoding/encoding.h"

namespace roost::rectangles {

/// Knows which rectangles of cells blocks can fill, and how. It learns as it is asked, so it is not
/// thread-safe.
class Stacking {
 public:
  /// `only_shape` restricts it to one of `shapes()`; -1 allows all.
  Stacking(const Raster& raster, Rasterisation rasterisation, int only_shape = -1);

  /// Single blocks at row 0 and column 0, the largest first. In the dot rasterisation a shape has several
  /// sizes.
  [[nodiscard]] const std::vector<Pick>& blocks() const { return blocks_; }
  /// Whether blocks in a line can be exactly so wide, or so high.
  [[nodiscard]] bool is_width(int cells) const { return widths_[cells]; }
  [[nodiscard]] bool is_height(int cells) const { return heights_[cells]; }

  /// Whether a few blocks, stacked or side by side, fill a rectangle of that size.
  [[nodiscard]] bool can_fill(int height, int width) { return plan(height, width).blocks <= kMostBlocks; }
  /// Appends the fewest blocks that do. Stacking wins a tie, since a cut from top to bottom weakens more.
  void fill(const CellBox& cells, std::vector<Pick>& picks);

 private:
  static constexpr int kMostBlocks = 5;

  /// One block of `shape`, or a cut after so many rows or columns.
  struct Plan {
    int blocks = kMostBlocks + 1;
    int shape = 0;
    int rows = 0;
    int columns = 0;
  };

  const Plan& plan(int height, int width);

  std::vector<Pick> blocks_;
  std::vector<bool> widths_;
  std::vector<bool> heights_;
  std::map<std::pair<int, int>, Plan> plans_;
};

}  // namespace roost::rectangles
