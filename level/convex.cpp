#include "level/convex.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace roost {
namespace {

/// Positive for a left turn.
double turn_at(Point before, Point corner, Point after) {
  return (corner.x - before.x) * (after.y - corner.y) - (corner.y - before.y) * (after.x - corner.x);
}

double length_between(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

/// The corners from `first` on, if they make a convex part that can be cut off.
std::optional<Polygon> ear_at(const Polygon& path, size_t first, size_t corners) {
  Polygon ear;
  for (size_t k = 0; k < corners; ++k) ear.push_back(path[(first + k) % path.size()]);
  for (size_t k = 0; k < corners; ++k) {
    if (turn_at(ear[k], ear[(k + 1) % corners], ear[(k + 2) % corners]) < 0) return std::nullopt;
  }
  for (size_t k = corners; k < path.size(); ++k) {
    if (contains(ear, path[(first + k) % path.size()])) return std::nullopt;
  }
  return ear;
}

bool is_sliver(const Polygon& part, double thickness) {
  double longest = 0;
  for (size_t k = 0; k < part.size(); ++k)
    longest = std::max(longest, length_between(part[k], part[(k + 1) % part.size()]));
  return 2 * area(part) <= thickness * longest;
}

}  // namespace

Polygon convex_hull(std::vector<Point> points) {
  std::ranges::sort(points, {}, [](Point point) { return std::pair(point.x, point.y); });
  Polygon hull;
  for (int side = 0; side < 2 && !points.empty(); ++side) {
    const size_t start = hull.size();
    for (const Point point : points) {
      while (hull.size() >= start + 2 && turn_at(hull[hull.size() - 2], hull.back(), point) <= 0)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

std::vector<Polygon> convex_parts(std::vector<Point> path, size_t most_corners, double grain) {
  if (area(path) < 0) std::ranges::reverse(path);
  path.erase(
      std::unique(path.begin(), path.end(), [&](Point a, Point b) { return length_between(a, b) < grain; }),
      path.end());
  std::vector<Polygon> parts;
  // The largest ear goes first, which keeps the parts few.
  while (path.size() >= 3) {
    Polygon best;
    size_t best_first = 0;
    for (size_t first = 0; first < path.size(); ++first) {
      for (size_t corners = 3; corners <= std::min(most_corners, path.size()); ++corners) {
        const std::optional<Polygon> ear = ear_at(path, first, corners);
        if (!ear || (!best.empty() && area(*ear) <= area(best) + 1e-12)) continue;
        best = *ear;
        best_first = first;
      }
    }
    if (best.empty()) break;
    std::rotate(path.begin(), path.begin() + static_cast<ptrdiff_t>(best_first), path.end());
    path.erase(path.begin() + 1, path.begin() + std::ssize(best) - 1);
    if (!is_sliver(best, grain / 10)) parts.push_back(std::move(best));
  }
  return parts;
}

}  // namespace roost
