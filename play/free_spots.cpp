#include "play/free_spots.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "level/geometry.h"
#include "level/metadata.h"

namespace roost {

bool has_room_for(const Objects& objects, const Object& object) {
  const Box box = bounds(object);
  const Box room{box.left - 0.02, box.bottom + 0.035, box.right + 0.02, box.top + 0.03};
  const Polygon shape = {
      {room.left, room.bottom}, {room.right, room.bottom}, {room.right, room.top}, {room.left, room.top}};
  return std::ranges::none_of(objects, [&](const Object& other) {
    return separation(bounds(other), room) < 0 && separation(outline(other), shape) < 0;
  });
}

Objects free_spots(const Objects& objects, const Object& model) {
  constexpr double kStride = 0.3;
  const Box size = bounds(model);
  const Box built = describe(objects).box;
  Objects spots;
  const auto offer_along = [&](double left, double right, double floor) {
    left = std::max(left, built.left - 0.6) + 0.4 * size.width();
    right = std::min(right, built.right + 0.6) - 0.4 * size.width();
    if (left > right) return;
    const int count = static_cast<int>((right - left) / kStride) + 1;
    for (int i = 0; i < count; ++i) {
      const double x = std::lerp(left, right, (i + 0.5) / count);
      const Object object = translated({model}, {x - size.centre().x, floor + 0.01 - size.bottom})[0];
      if (has_room_for(objects, object)) spots.push_back(object);
    }
  };
  for (const Object& object : objects) {
    const bool is_level = object.kind() == Kind::Platform
                              ? std::abs(std::remainder(object.rotation, 90)) < 0.5
                              : shape_of(object).has_value();
    if (const Box box = bounds(object); is_level && box.top > kGroundY)
      offer_along(box.left, box.right, box.top);
  }
  offer_along(built.left, built.right, kGroundY);
  return spots;
}

bool is_sealed(const Objects& objects, Point point) {
  constexpr double kStride = 0.1;
  constexpr double kBirdRadius = 0.18;
  std::vector<Polygon> rocks;
  Box terrain;
  for (const Object& object : objects) {
    if (object.kind() != Kind::Platform) continue;
    rocks.push_back(outline(object));
    terrain.include(bounds(object));
  }
  using Cell = std::pair<int, int>;
  std::set<Cell> seen;
  for (std::vector<Cell> open = {{0, 0}}; !open.empty();) {
    const auto [column, row] = open.back();
    open.pop_back();
    const Point at{point.x + kStride * column, point.y + kStride * row};
    const auto is_met = [&](const Polygon& rock) { return distance(rock, at) < kBirdRadius; };
    if (!seen.emplace(column, row).second) continue;
    if (seen.size() > 1 && (at.y < kGroundY + kBirdRadius || std::ranges::any_of(rocks, is_met))) continue;
    if (at.x < terrain.left || at.x > terrain.right || at.y > terrain.top) return false;
    open.insert(open.end(), {{column, row - 1}, {column + 1, row}, {column - 1, row}, {column, row + 1}});
  }
  return true;
}

double cover_of(const Objects& objects, Point point) {
  constexpr double kFar = 5;
  constexpr std::array<Point, 3> kWays = {{{-0.98, 0.2}, {-0.7, 0.7}, {-0.3, 0.95}}};
  int layers = 0;
  for (const Point way : kWays) {
    const Point end{point.x + kFar * way.x, point.y + kFar * way.y};
    const Polygon ray = {point, {end.x + 0.01 * way.y, end.y - 0.01 * way.x}, end};
    const Box box{end.x, point.y, point.x, end.y};
    layers += static_cast<int>(std::min<ptrdiff_t>(
        3, std::ranges::count_if(objects, [&](const Object& other) {
          return (other.kind() == Kind::Block || other.kind() == Kind::Platform) &&
                 separation(bounds(other), box) < 0 && separation(outline(other), ray) < 0;
        })));
  }
  return layers / 3.0;
}

}  // namespace roost
