#include "encoding/raster.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"

namespace roost {
namespace {

CellBox rounded_size(const Raster& raster, double width, double height) {
  const auto cells = [](double length) { return std::max(1, static_cast<int>(std::lround(length))); };
  return {0, 0, cells(height / raster.cell_height), cells(width / raster.cell_width)};
}

}  // namespace

void check_raster(const Raster& raster) {
  for (const double side : {raster.cell_width, raster.cell_height}) {
    if (!(side >= 0.01 && side <= 0.5)) throw UsageError("a cell of {} units is outside 0.01 to 0.5", side);
  }
  for (const int side : {raster.width, raster.height}) {
    if (side < 4 || side > kMaxCanvasSide) {
      throw UsageError("a canvas side of {} cells is outside 4 to {}", side, kMaxCanvasSide);
    }
  }
}

CellBox shape_cells(const Raster& raster, int shape) {
  return rounded_size(raster, shapes()[shape].width, shapes()[shape].height);
}

CellBox pig_cells(const Raster& raster) {
  const double diameter = type_info(Type::BasicSmall).width;
  return rounded_size(raster, diameter, diameter);
}

Labels pig_disc(const Raster& raster) {
  const CellBox size = pig_cells(raster);
  Labels disc(size.height, size.width);
  for (int row = 0; row < size.height; ++row) {
    for (int column = 0; column < size.width; ++column) {
      disc.at(row, column) =
          std::hypot((2 * row + 1.0) / size.height - 1, (2 * column + 1.0) / size.width - 1) <= 1;
    }
  }
  return disc;
}

CellBox cells_around(const Raster& raster, CellBox size, Point centre) {
  // Ties go one way for every block, whatever the last bits say, or neighbours could share a cell.
  const auto nearest = [](double position) { return static_cast<int>(std::floor(position + 0.5 + 1e-6)); };
  size.row = nearest(raster.row_at(centre.y) - size.height / 2.0);
  size.column = nearest(raster.column_at(centre.x) - size.width / 2.0);
  return size;
}

Point centre_of(const Raster& raster, const CellBox& cells) {
  return {raster.x_at(cells.column + cells.width / 2.0), raster.y_at(cells.row + cells.height / 2.0)};
}

}  // namespace roost
