#include "level/birds.h"

#include <array>
#include <numbers>

namespace roost {

Point size_of(const Missile& missile) {
  constexpr std::array<Point, kBirdCount> kSizes = {
      {{0.46, 0.45}, {0.45, 0.44}, {0.56, 0.53}, {0.64, 0.86}, {0.80, 0.94}}};
  return missile.egg ? Point{0.45, 0.58} : kSizes[static_cast<size_t>(missile.bird)];
}

Point to_world(const Missile& missile, Point local) {
  return to_world(Object{.x = missile.x, .y = missile.y, .rotation = missile.rotation}, local);
}

Polygon outline(const Missile& missile) {
  constexpr double kFlat = std::numbers::sqrt2 - 1;
  const Point size = size_of(missile);
  Polygon corners = {{kFlat, -1}, {1, -kFlat}, {1, kFlat},   {kFlat, 1},
                     {-kFlat, 1}, {-1, kFlat}, {-1, -kFlat}, {-kFlat, -1}};
  for (Point& corner : corners) corner = to_world(missile, {corner.x * size.x / 2, corner.y * size.y / 2});
  return corners;
}

}  // namespace roost
