#include "decoding/recalibration.h"

#include <algorithm>
#include <numeric>

#include "encoding/cell_layout.h"

namespace roost {
namespace {

void move_box(Box& box, double right, double up) {
  box = {box.left + right, box.bottom + up, box.right + right, box.top + up};
}

/// Moves the upper or the right one of two overlapping boxes. Their cells tell which they are.
void push_apart(Box& a, const CellBox& a_cells, Box& b, const CellBox& b_cells) {
  const bool a_lower = 2 * a_cells.row + a_cells.height > 2 * b_cells.row + b_cells.height;
  const bool a_left = 2 * a_cells.column + a_cells.width < 2 * b_cells.column + b_cells.width;
  const double up = a_lower ? a.top - b.bottom : b.top - a.bottom;
  const double right = a_left ? a.right - b.left : b.right - a.left;
  const bool share_rows = a_cells.overlaps({b_cells.row, a_cells.column, b_cells.height, 1});
  const bool share_columns = a_cells.overlaps({a_cells.row, b_cells.column, 1, b_cells.width});
  if (share_rows == share_columns ? up <= right : share_columns) {
    move_box(a_lower ? b : a, 0, up);
  } else {
    move_box(a_left ? b : a, right, 0);
  }
}

}  // namespace

Objects to_objects(const std::vector<Pick>& picks, const Raster& raster) {
  check_pick_count(picks.size());
  Objects objects;
  for (const Pick& pick : picks) {
    const Point centre = centre_of(raster, pick.cells);
    objects.push_back(pick.shape == Pick::kPig ? make_pig(centre.x, centre.y)
                                               : make_block(pick.shape, pick.material, centre.x, centre.y));
  }
  return objects;
}

Objects recalibrated(const std::vector<Pick>& picks, const Raster& raster) {
  constexpr int kMostPasses = 50;
  Objects objects = to_objects(picks, raster);
  std::vector<Box> boxes;
  for (const Object& object : objects) {
    boxes.push_back(bounds(object));
    move_box(boxes.back(), 0, std::max(0.0, kGroundY - boxes.back().bottom));
  }
  std::vector<size_t> order(picks.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
    return std::pair(boxes[a].bottom, boxes[a].left) < std::pair(boxes[b].bottom, boxes[b].left);
  });

  bool moved = true;
  for (int pass = 0; moved && pass < kMostPasses; ++pass) {
    moved = false;
    for (size_t i = 1; i < order.size(); ++i) {
      for (size_t k = 0; k < i; ++k) {
        const size_t a = order[k];
        const size_t b = order[i];
        if (separation(boxes[a], boxes[b]) > -1e-6) continue;
        const bool both_blocks = picks[a].shape != Pick::kPig && picks[b].shape != Pick::kPig;
        if (both_blocks && picks[a].cells.overlaps(picks[b].cells)) continue;
        push_apart(boxes[a], picks[a].cells, boxes[b], picks[b].cells);
        moved = true;
      }
    }
  }

  Box all;
  for (const Box& box : boxes) all.include(box);
  Objects result;
  for (const size_t i : order) {
    objects[i].x = boxes[i].centre().x;
    objects[i].y = boxes[i].centre().y + kGroundY - all.bottom;
    result.push_back(objects[i]);
  }
  return result;
}

Objects set_down(const std::vector<Pick>& picks, const Raster& raster) {
  Objects objects = to_objects(picks, raster);
  std::vector<Stacked> boxes;
  for (size_t i = 0; i < picks.size(); ++i) {
    const auto [row, column, height, width] = picks[i].cells;
    objects[i].x = decoded_x(picks[i].cells, raster);
    boxes.push_back(
        {{raster.x_at(column), raster.y_at(row + height), raster.x_at(column + width), raster.y_at(row)},
         bounds(objects[i]).height(),
         picks[i].shape == Pick::kPig});
  }
  const std::vector<double> bottoms = restacked(boxes, kGroundY, type_info(Type::RectTiny).height, 1);
  for (size_t i = 0; i < picks.size(); ++i) objects[i].y = kGroundY + bottoms[i] + boxes[i].height / 2;
  std::ranges::stable_sort(objects, {},
                           [](const Object& object) { return std::pair(bounds(object).bottom, object.x); });
  return objects;
}

}  // namespace roost
