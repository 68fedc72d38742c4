#include "encoding/cell_layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "encoding/layer_form.h"

namespace roost {

std::vector<double> restacked(const std::vector<Stacked>& boxes, double ground, double slack, double scale) {
  constexpr double kLeastBearing = 0.02;
  std::vector<size_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](size_t i) { return boxes[i].box.bottom + (boxes[i].is_pig ? 1e6 : 0); });
  std::vector<double> bottoms(boxes.size());
  for (auto next = order.begin(); next != order.end(); ++next) {
    const Box& box = boxes[*next].box;
    double floor = 0;
    double gap = box.bottom - ground;
    for (auto earlier = order.begin(); earlier != next; ++earlier) {
      const Box& below = boxes[*earlier].box;
      if (boxes[*earlier].is_pig || below.centre().y >= box.bottom ||
          std::min(below.right, box.right) - std::max(below.left, box.left) < kLeastBearing)
        continue;
      floor = std::max(floor, bottoms[*earlier] + boxes[*earlier].height);
      gap = std::min(gap, box.bottom - below.top);
    }
    bottoms[*next] = floor + (gap > slack ? gap * scale : 0);
  }
  return bottoms;
}

Objects centred_on_blocks(const Objects& structure) {
  Box blocks;
  for (const Object& object : structure) {
    if (object.kind() == Kind::Block) blocks.include(bounds(object));
  }
  return translated(structure, {blocks.empty() ? 0 : -blocks.centre().x, 0});
}

std::vector<LaidOut> lay_out(const Objects& structure, const Raster& raster) {
  constexpr double kTouching = 0.1;
  std::vector<LaidOut> laid;
  std::vector<Stacked> boxes;
  for (const Object& object : centred_on_blocks(structure)) {
    const std::optional<int> shape = shape_of(object);
    // Mirror images are rounded alike, so that a symmetric structure stays so.
    CellBox cells = cells_around(raster, shape ? shape_cells(raster, *shape) : pig_cells(raster),
                                 {std::abs(object.x), object.y});
    if (object.x < -1e-3) cells.column = raster.width - cells.column - cells.width;
    laid.push_back({cells, shape ? block_label(Family::Element, *shape, object.material) : kElementPig});
    boxes.push_back({bounds(object), static_cast<double>(cells.height), !shape});
  }
  const std::vector<double> bottoms = restacked(boxes, kGroundY, kTouching, 1 / raster.cell_height);
  for (size_t i = 0; i < laid.size(); ++i)
    laid[i].cells.row = raster.height - static_cast<int>(std::lround(bottoms[i])) - laid[i].cells.height;
  // Neighbours that touch may have been rounded into one column. Those nearer the middle stay.
  const auto from_middle = [&](const LaidOut& one) {
    return 2 * one.cells.column + one.cells.width - raster.width;
  };
  std::ranges::stable_sort(laid, {}, [&](const LaidOut& one) {
    return std::pair(one.label == kElementPig, std::abs(from_middle(one)));
  });
  for (auto next = laid.begin(); next != laid.end(); ++next) {
    const auto is_hit = [&](const LaidOut& other) { return other.cells.overlaps(next->cells); };
    const auto hit = std::find_if(laid.begin(), next, is_hit);
    if (hit == next) continue;
    const int step = from_middle(*next) < from_middle(*hit) ? -1 : 1;
    next->cells.column += step;
    if (std::any_of(laid.begin(), next, is_hit)) next->cells.column -= step;
  }
  return laid;
}

}  // namespace roost
