#pragma once

#include <cstdint>
#include <string_view>

#include "encoding/tensor.h"
#include "level/geometry.h"

namespace roost {

/// A canvas of cells that is centred on x = 0 and stands on the ground. The default is the thesis's.
struct Raster {
  /// Units.
  double cell_width = 0.07;
  double cell_height = 0.07;
  /// Cells.
  int width = 128;
  int height = 128;

  /// Positions in cells, from the left and top edges; a cell's centre is at its index + 0.5.
  [[nodiscard]] double column_at(double x) const { return x / cell_width + width / 2.0; }
  [[nodiscard]] double row_at(double y) const { return height - (y - kGroundY) / cell_height; }
  [[nodiscard]] double x_at(double column) const { return (column - width / 2.0) * cell_width; }
  [[nodiscard]] double y_at(double row) const { return kGroundY + (height - row) * cell_height; }
  bool operator==(const Raster&) const = default;
};

/// Block sides are close to multiples of 0.215, so this holds the same structures in an eighth of the cells.
inline constexpr Raster kCompactRaster{0.1075, 0.215, 64, 32};
inline constexpr int kMaxCanvasSide = 2048;

/// Throws UsageError unless cells measure 0.01 to 0.5 units and the canvas 4 to kMaxCanvasSide cells a side.
void check_raster(const Raster& raster);

/// A rectangle of cells.
struct CellBox {
  int row = 0;
  int column = 0;
  int height = 0;
  int width = 0;

  [[nodiscard]] bool overlaps(const CellBox& other) const {
    return row < other.row + other.height && other.row < row + height &&
           column < other.column + other.width && other.column < column + width;
  }
  bool operator==(const CellBox&) const = default;
};

/// The cells that a shape always takes in the calculated rasterisation, at row 0 and column 0.
CellBox shape_cells(const Raster& raster, int shape);
/// The same for the pig's disc, and the disc itself as ones.
CellBox pig_cells(const Raster& raster);
Labels pig_disc(const Raster& raster);

/// `size`, moved to where it is best centred on `centre`.
CellBox cells_around(const Raster& raster, CellBox size, Point centre);
Point centre_of(const Raster& raster, const CellBox& cells);

/// Calls `paint(row, column)` for the canvas cells whose centres lie in the object's collider.
template <class Paint>
void for_each_dot(const Raster& raster, const Object& object, const Paint& paint) {
  // The dots are nudged off the round numbers where edges lie, so that a shared edge belongs to one block.
  constexpr double kDot = 0.5 + 1e-6;
  const Polygon polygon = outline(object);
  const Box box = bounds(object);
  const auto first = [](double position, int count) {
    return static_cast<int>(position < 0 ? 0 : position > count ? count : position);
  };
  for (int row = first(raster.row_at(box.top), raster.height);
       row < raster.height && row < raster.row_at(box.bottom); ++row) {
    for (int column = first(raster.column_at(box.left), raster.width);
         column < raster.width && column < raster.column_at(box.right); ++column) {
      if (contains(polygon, {raster.x_at(column + kDot), raster.y_at(row + kDot)})) paint(row, column);
    }
  }
}

}  // namespace roost
