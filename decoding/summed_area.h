#pragma once

#include <cstdint>

#include "encoding/raster.h"

namespace roost {

/// A summed-area table: the sum over any rectangle of cells in four look-ups.
/// Entries wrap around, which is harmless as long as the sums that are asked for fit in 31 bits.
class SummedArea {
 public:
  SummedArea() = default;

  /// `value(row, column)` gives each cell as an int32_t.
  template <class Value>
  SummedArea(int height, int width, const Value& value) : table_(height + 1, width + 1) {
    for (int row = 0; row < height; ++row) {
      const uint32_t* above = &table_.at(row, 1);
      uint32_t* entry = &table_.at(row + 1, 1);
      uint32_t along = 0;
      for (int column = 0; column < width; ++column) {
        along += static_cast<uint32_t>(value(row, column));
        entry[column] = above[column] + along;
      }
    }
  }

  /// Entry c is the sum of the cells above `row` and left of column c.
  [[nodiscard]] const uint32_t* edge(int row) const { return &table_.at(row, 0); }

  [[nodiscard]] int32_t sum(const CellBox& box) const {
    const uint32_t* top = edge(box.row) + box.column;
    const uint32_t* bottom = edge(box.row + box.height) + box.column;
    return static_cast<int32_t>(bottom[box.width] - bottom[0] - top[box.width] + top[0]);
  }

 private:
  Grid<uint32_t> table_;
};

}  // namespace roost
