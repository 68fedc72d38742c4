#include "maps/platformer/playability.h"

#include <algorithm>
#include <cmath>

#include "core/statistics.h"

namespace roost {

GridCell farthest_foothold(const Stage& stage) {
  const auto is_free = [&](int row, int column) { return !is_solid_sprite(stage.at_or(row, column, 'X')); };
  GridCell farthest{stage.height - 1, 0};
  while (farthest.row >= 0 && !is_surface(stage, farthest.row, 0)) --farthest.row;
  if (farthest.row < 0) return {stage.height - 1, -1};
  Grid<uint8_t> seen(stage.height, stage.width);
  for (std::vector<GridCell> open = {farthest}; !open.empty();) {
    const GridCell from = open.back();
    open.pop_back();
    if (from.column > farthest.column) farthest = from;
    for (int rise = 0; rise <= 4 && is_free(from.row - 1 - rise, from.column); ++rise) {
      const int reach = rise == 0 ? 1 : std::min(5, 7 - rise);
      for (const int side : {-1, 1}) {
        for (int step = 1; step <= reach && is_free(from.row - 1 - rise, from.column + side * step); ++step) {
          GridCell landing{from.row - rise, from.column + side * step};
          while (is_free(landing.row, landing.column)) ++landing.row;
          if (landing.row < stage.height && seen.at(landing.row, landing.column) == 0) {
            seen.at(landing.row, landing.column) = 1;
            open.push_back(landing);
          }
        }
      }
    }
  }
  return farthest;
}

StageMetrics measure_stage(const Stage& stage) {
  std::vector<GridCell> surfaces;
  Moments rows;
  Moments columns;
  auto hazards =
      static_cast<double>(std::ranges::count(stage.cells, 'E') + std::ranges::count(stage.cells, 'B'));
  for (int column = 0; column < stage.width; ++column) {
    const int bottom = stage.height - 1;
    if (!is_solid_sprite(stage.at(bottom, column)) && is_solid_sprite(stage.at_or(bottom, column - 1, 'X')))
      ++hazards;
    for (int row = 0; row < stage.height; ++row) {
      if (!is_surface(stage, row, column)) continue;
      surfaces.push_back({row, column});
      rows.add(row);
      columns.add(column);
    }
  }
  double covariance = 0;
  double variance = 1e-9;
  for (const GridCell cell : surfaces) {
    covariance += (cell.column - columns.mean()) * (cell.row - rows.mean());
    variance += std::pow(cell.column - columns.mean(), 2);
  }
  Moments distance;
  for (const GridCell cell : surfaces)
    distance.add(std::abs(cell.row - rows.mean() - covariance / variance * (cell.column - columns.mean())));
  return {1 / (1 + distance.mean()), std::max(0.0, 1 - 5 * hazards / stage.width),
          static_cast<double>(surfaces.size()) / stage.width};
}

}  // namespace roost
