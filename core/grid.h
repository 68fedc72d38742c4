#pragma once

#include <cstddef>
#include <vector>

namespace roost {

/// One value a cell, top row first.
template <class T>
struct Grid {
  int height = 0;
  int width = 0;
  std::vector<T> cells;

  Grid() = default;
  Grid(int rows, int columns, T value = {})
      : height(rows),
        width(columns),
        cells(static_cast<size_t>(rows) * static_cast<size_t>(columns), value) {}

  T& at(int row, int column) { return cells[static_cast<size_t>(row) * width + column]; }
  [[nodiscard]] const T& at(int row, int column) const {
    return cells[static_cast<size_t>(row) * width + column];
  }
  [[nodiscard]] bool inside(int row, int column) const {
    return row >= 0 && row < height && column >= 0 && column < width;
  }
  /// `beyond` for a place that is not inside.
  [[nodiscard]] T at_or(int row, int column, T beyond) const {
    return inside(row, column) ? at(row, column) : beyond;
  }
  bool operator==(const Grid&) const = default;
};

struct GridCell {
  int row = 0;
  int column = 0;
  bool operator==(const GridCell&) const = default;
};

/// The neighbour on side 0 to 3: up, right, down, left.
inline GridCell beside(GridCell cell, int side) {
  return {cell.row + (side == 2   ? 1
                      : side == 0 ? -1
                                  : 0),
          cell.column + (side == 1   ? 1
                         : side == 3 ? -1
                                     : 0)};
}

}  // namespace roost
