#include "builder/architect/contact.h"

#include <algorithm>
#include <cmath>

namespace roost::architect {
namespace {

/// A side whose normal rises less is a wall.
constexpr double kLeastRise = 1e-6;

double farthest_along(const Polygon& polygon, Point direction) {
  double most = -HUGE_VAL;
  for (const Point& corner : polygon) most = std::max(most, corner.x * direction.x + corner.y * direction.y);
  return most;
}

}  // namespace

Contact::Contact(const Polygon& fixed, const Polygon& moving) {
  const auto limit = [&](Point normal) {
    return farthest_along(fixed, normal) + farthest_along(moving, {-normal.x, -normal.y});
  };
  sides_.reserve(fixed.size() + moving.size());
  for (const auto& [polygon, sign] : {std::pair(&fixed, 1), std::pair(&moving, -1)}) {
    for (size_t i = 0; i < polygon->size(); ++i) {
      const Point from = (*polygon)[i];
      const Point to = (*polygon)[(i + 1) % polygon->size()];
      const double size = std::sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
      if (size == 0) continue;
      const Point normal{sign * (to.y - from.y) / size, sign * (from.x - to.x) / size};
      if (std::ranges::count(sides_, normal, &Side::normal) == 0) sides_.push_back({normal, limit(normal)});
    }
  }
  reach_ = {-limit({-1, 0}), limit({1, 0})};
}

double Contact::above(double x) const {
  double y = HUGE_VAL;
  for (const auto& [normal, limit] : sides_) {
    if (normal.y > kLeastRise) y = std::min(y, (limit - normal.x * x) / normal.y);
  }
  return y;
}

double Contact::below(double x) const {
  double y = -HUGE_VAL;
  for (const auto& [normal, limit] : sides_) {
    if (normal.y < -kLeastRise) y = std::max(y, (limit - normal.x * x) / normal.y);
  }
  return y;
}

double Contact::depth(Point centre) const {
  double least = HUGE_VAL;
  for (const auto& [normal, limit] : sides_)
    least = std::min(least, limit - normal.x * centre.x - normal.y * centre.y);
  return least;
}

}  // namespace roost::architect
