#include "level/birds.h"

#include <array>

#include "level/convex.h"

namespace roost {

Point size_of(const Missile& missile) {
  constexpr std::array<Point, kBirdCount> kSizes = {
      {{0.46, 0.45}, {0.45, 0.44}, {0.56, 0.53}, {0.64, 0.86}, {0.80, 0.94}}};
  return missile.egg ? Point{0.45, 0.58} : kSizes[static_cast<size_t>(missile.bird)];
}

Point to_world(const Missile& missile, Point local) {
  return to_world(Object{.x = missile.x, .y = missile.y, .rotation = missile.rotation}, local);
}

const Polygon& collider_of(const Missile& missile) {
  static const std::array<Polygon, kBirdCount + 1> kColliders = {{
      {{.06, .225},
       {-.09, .225},
       {-.23, .075},
       {-.23, -.065},
       {-.14, -.225},
       {.16, -.225},
       {.23, -.155},
       {.23, .035},
       {.21, .085}},
      {{-.06, .2175},
       {-.225, .0225},
       {-.225, -.1125},
       {-.12, -.2175},
       {.15, -.2175},
       {.225, -.1875},
       {.225, .1725},
       {.135, .2175}},
      {{-.11, .265},
       {-.13, .245},
       {-.12, .215},
       {-.09, .215},
       {-.12, .195},
       {-.12, .175},
       {-.28, .025},
       {-.28, -.245},
       {-.2, -.265},
       {.22, -.265},
       {.28, -.235},
       {.28, -.025},
       {.03, .265}},
      {{.28, .11},
       {.32, .16},
       {.32, .2},
       {.08, .24},
       {.15, .36},
       {.09, .43},
       {.01, .43},
       {-.21, .2},
       {-.29, .08},
       {-.32, .01},
       {-.32, -.26},
       {-.21, -.38},
       {-.12, -.42},
       {-.07, -.43},
       {.14, -.43},
       {.29, -.35},
       {.32, -.28},
       {.32, .05}},
      {{.36, .15},
       {.16, .3},
       {.18, .44},
       {.07, .47},
       {-.06, .47},
       {-.14, .37},
       {-.14, .32},
       {-.23, .14},
       {-.28, -.02},
       {-.35, 0},
       {-.4, -.04},
       {-.4, -.24},
       {-.28, -.37},
       {-.12, -.47},
       {.25, -.47},
       {.4, -.35},
       {.4, -.01}},
      {{.105, .29},
       {-.115, .29},
       {-.205, .22},
       {-.225, .15},
       {-.225, -.25},
       {-.165, -.29},
       {.135, -.29},
       {.225, -.22},
       {.225, .2},
       {.215, .25}},
  }};
  return missile.egg ? kColliders.back() : kColliders[static_cast<size_t>(missile.bird)];
}

Polygon outline(const Missile& missile) {
  Polygon corners = convex_hull(collider_of(missile));
  for (Point& corner : corners) corner = to_world(missile, corner);
  return corners;
}

const Polygon& post_collider() {
  static const Polygon kPost = {{-.1, .105},  {-.19, -.105}, {-.19, -.995}, {.06, -.995},
                                {.04, -.745}, {.02, -.245},  {.09, .005}};
  return kPost;
}

std::vector<Missile> queued_birds(Point slingshot, const std::vector<Bird>& birds) {
  std::vector<Missile> queue;
  double x = slingshot.x - 0.5;
  for (const Bird bird : birds) {
    const Point size = size_of({bird});
    queue.push_back({bird, false, x - size.x / 2, kGroundY + size.y / 2});
    x -= size.x + 0.1;
  }
  return queue;
}

}  // namespace roost
