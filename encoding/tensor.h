#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/grid.h"

namespace roost {

/// What each cell holds, as a small number; 0 is air. The encoding's Family says what the others mean.
using Labels = Grid<uint8_t>;

/// Height × width × layers values from -1 to 1, top row first.
struct Tensor {
  int height = 0;
  int width = 0;
  int layers = 0;
  std::vector<float> values;

  Tensor() = default;
  Tensor(int rows, int columns, int depth, float value = -1)
      : height(rows),
        width(columns),
        layers(depth),
        values(cell_count() * static_cast<size_t>(depth), value) {}

  [[nodiscard]] size_t cell_count() const { return static_cast<size_t>(height) * static_cast<size_t>(width); }
  float& at(int row, int column, int layer) { return values[offset(row, column) + layer]; }
  [[nodiscard]] float at(int row, int column, int layer) const { return values[offset(row, column) + layer]; }
  bool operator==(const Tensor&) const = default;

 private:
  [[nodiscard]] size_t offset(int row, int column) const {
    return (static_cast<size_t>(row) * width + column) * layers;
  }
};

}  // namespace roost
