#include "encoding/cell_layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "encoding/layer_form.h"

namespace roost {
namespace {

constexpr double kTouching = 0.1;

struct Placed : LaidOut {
  /// Where it really is.
  Box box;
};

/// Neighbours that touch may have been rounded into one column. Those nearer the middle stay.
void part_neighbours(std::vector<Placed>& all, const Raster& raster) {
  const auto from_middle = [&](const Placed& one) {
    return 2 * one.cells.column + one.cells.width - raster.width;
  };
  std::ranges::stable_sort(all, {}, [&](const Placed& one) {
    return std::pair(one.label == kElementPig, std::abs(from_middle(one)));
  });
  for (auto next = all.begin(); next != all.end(); ++next) {
    const auto is_hit = [&](const Placed& other) { return other.cells.overlaps(next->cells); };
    const auto hit = std::find_if(all.begin(), next, is_hit);
    if (hit == next) continue;
    const int step = from_middle(*next) < from_middle(*hit) ? -1 : 1;
    next->cells.column += step;
    if (std::any_of(all.begin(), next, is_hit)) next->cells.column -= step;
  }
}

/// Whether `lower` reaches under the end of `upper` on that `side`, -1 or 1, or misses it by `slack` at most.
bool is_under_end(const Box& lower, const Box& upper, int side, double slack) {
  return std::abs(upper.centre().x + side * upper.width() / 2 - lower.centre().x) <=
             lower.width() / 2 + slack &&
         std::min(lower.right, upper.right) - std::max(lower.left, upper.left) > slack / 2;
}

/// Whether `cells` are on the canvas, and on the same side of its axis as they were `before`. The mirror
/// image of a block may want the same column.
bool is_within(const CellBox& cells, const CellBox& before, const Raster& raster) {
  const int axis = raster.width / 2;
  return cells.column >= (before.column >= axis ? axis : 0) &&
         cells.column + cells.width <= (before.column + before.width <= axis ? axis : raster.width);
}

/// Rounding can leave a block's end in the air, though it lies on another block. That one then moves by a
/// column, if there is room. Its own supports may have to follow, so this goes from the top down.
void keep_ends_held(std::vector<Placed>& all, const Raster& raster) {
  std::ranges::stable_sort(
      all, {}, [](const Placed& one) { return std::pair(one.label == kElementPig, -one.box.top); });
  struct Hold {
    const Placed* lower;
    const Placed* upper;
    int side;
  };
  std::vector<Hold> holds;
  for (const Placed& upper : all) {
    for (const Placed& lower : all) {
      if (std::max(upper.label, lower.label) == kElementPig ||
          std::abs(upper.box.bottom - lower.box.top) > kTouching)
        continue;
      for (const int side : {-1, 1}) {
        if (is_under_end(lower.box, upper.box, side, 1e-3)) holds.push_back({&lower, &upper, side});
      }
    }
  }
  const auto decoded = [&](const Placed& one) {
    const double shift = decoded_x(one.cells, raster) - one.box.centre().x;
    return Box{one.box.left + shift, one.box.bottom, one.box.right + shift, one.box.top};
  };
  const auto lost_on = [&](const Placed& one) {
    return std::ranges::count_if(holds, [&](const Hold& hold) {
      return hold.lower == &one &&
             !is_under_end(decoded(one), decoded(*hold.upper), hold.side, raster.cell_width / 2);
    });
  };
  for (Placed& one : all) {
    const auto lost = lost_on(one);
    const double x = one.box.centre().x;
    if (lost == 0 || std::abs(x) < 1e-3) continue;
    const CellBox before = one.cells;
    const int nearer = decoded_x(before, raster) < x ? 1 : -1;
    for (const int step : {nearer, -nearer}) {
      one.cells.column += step;
      const auto is_hit = [&](const Placed& other) {
        return &other != &one && other.label != kElementPig && other.cells.overlaps(one.cells);
      };
      if (is_within(one.cells, before, raster) && lost_on(one) < lost && std::ranges::none_of(all, is_hit))
        break;
      one.cells = before;
    }
  }
}

}  // namespace

double decoded_x(const CellBox& cells, const Raster& raster) {
  // An odd number of cells cannot lie about the axis, where so many blocks do.
  return std::abs(2 * cells.column + cells.width - raster.width) == 1 ? 0 : centre_of(raster, cells).x;
}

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
  std::vector<Placed> laid;
  std::vector<Stacked> boxes;
  for (const Object& object : centred_on_blocks(structure)) {
    const std::optional<int> shape = shape_of(object);
    // Mirror images are rounded alike, so that a symmetric structure stays so.
    CellBox cells = cells_around(raster, shape ? shape_cells(raster, *shape) : pig_cells(raster),
                                 {std::abs(object.x), object.y});
    if (object.x < -1e-3) cells.column = raster.width - cells.column - cells.width;
    laid.push_back({{cells, shape ? block_label(Family::Element, *shape, object.material) : kElementPig},
                    bounds(object)});
    boxes.push_back({bounds(object), static_cast<double>(cells.height), !shape});
  }
  const std::vector<double> bottoms = restacked(boxes, kGroundY, kTouching, 1 / raster.cell_height);
  for (size_t i = 0; i < laid.size(); ++i)
    laid[i].cells.row = raster.height - static_cast<int>(std::lround(bottoms[i])) - laid[i].cells.height;
  part_neighbours(laid, raster);
  keep_ends_held(laid, raster);
  return {laid.begin(), laid.end()};
}

}  // namespace roost
