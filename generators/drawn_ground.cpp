#include "generators/drawn_ground.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "generators/full_level/terrain.h"
#include "level/geometry.h"

namespace roost {
namespace {

/// The line's highest point above `x`, or the ground.
double top_at(std::span<const Point> line, double x) {
  double top = kGroundY;
  for (size_t i = 1; i < line.size(); ++i) {
    const auto [left, right] = std::ranges::minmax(line[i - 1], line[i], {}, &Point::x);
    if (x < left.x || x > right.x) continue;
    top = std::max(top, right.x > left.x ? std::lerp(left.y, right.y, (x - left.x) / (right.x - left.x))
                                         : std::max(left.y, right.y));
  }
  return top;
}

/// Douglas and Peucker's method: adds the corners that are needed after the first.
void add_corners(std::span<const Point> line, double tolerance, std::vector<Point>& corners) {
  const Point from = line.front();
  const Point way{line.back().x - from.x, line.back().y - from.y};
  const auto aside = [&](Point point) {
    return std::abs(way.x * (point.y - from.y) - way.y * (point.x - from.x)) / std::hypot(way.x, way.y);
  };
  const auto farthest = std::ranges::max_element(line, {}, aside);
  if (aside(*farthest) <= tolerance) return corners.push_back(line.back());
  add_corners({line.begin(), farthest + 1}, tolerance, corners);
  add_corners({farthest, line.end()}, tolerance, corners);
}

bool sticks_out(const Object& platform, std::span<const Point> surface) {
  constexpr double kSlack = 0.04;
  const Polygon shape = outline(platform);
  const auto is_in_the_air = [&](Point corner) {
    return corner.y > kSlack + std::max({top_at(surface, corner.x - kSlack), top_at(surface, corner.x),
                                         top_at(surface, corner.x + kSlack)});
  };
  // It may also reach across a narrow valley.
  return std::ranges::any_of(shape, is_in_the_air) || std::ranges::any_of(surface, [&](Point corner) {
           return corner.y > kGroundY && contains(shape, {corner.x, corner.y + 0.3});
         });
}

/// The slab under a slope is as thick as the wedge that it fills. At a peak or a cliff that may be too thick,
/// and the slope is filled in halves.
void fill_under(Point from, Point to, std::span<const Point> surface, Objects& platforms) {
  constexpr double kShortest = 0.1;
  const Objects fill = ground_platforms({from, to});
  if (std::hypot(to.x - from.x, to.y - from.y) < kShortest ||
      std::ranges::none_of(fill, [&](const Object& platform) { return sticks_out(platform, surface); })) {
    platforms.insert(platforms.end(), fill.begin(), fill.end());
    return;
  }
  const Point middle{(from.x + to.x) / 2, (from.y + to.y) / 2};
  fill_under(from, middle, surface, platforms);
  fill_under(middle, to, surface, platforms);
}

}  // namespace

std::vector<Point> surface_of(std::span<const Point> line) {
  constexpr int kSamples = 400;
  constexpr size_t kMostCorners = 16;
  constexpr double kNearlyLevel = 0.12;
  Box box;
  for (const Point point : line) box.include(point);
  if (box.width() < 0.3 || box.top < kGroundY + 0.1) return {};
  std::vector<Point> top;
  for (int i = 0; i <= kSamples; ++i) {
    const double x = std::lerp(box.left, box.right, static_cast<double>(i) / kSamples);
    top.push_back({x, top_at(line, x)});
  }
  // The parts of the line that run underground at its ends are no part of the hill.
  while (top.size() > 2 && top[1].y <= kGroundY) top.erase(top.begin());
  while (top.size() > 2 && top[top.size() - 2].y <= kGroundY) top.pop_back();

  std::vector<Point> corners;
  for (double tolerance = 0.12; corners.empty() || corners.size() > kMostCorners; tolerance *= 1.3)
    add_corners(top, tolerance, corners = {top.front()});
  for (size_t i = 0; i < corners.size(); ++i) {
    Point& corner = corners[i];
    corner = {std::round(corner.x * 1000) / 1000, std::round(corner.y * 100) / 100};
    if (corner.y < kGroundY + 0.15) corner.y = kGroundY;
    if (i > 0 && std::abs(corner.y - corners[i - 1].y) < kNearlyLevel * (corner.x - corners[i - 1].x) &&
        std::abs(corner.y - corners[i - 1].y) < 0.4 && corner.y > kGroundY)
      corner.y = corners[i - 1].y;
  }
  for (size_t i = corners.size() - 2; i > 0; --i) {
    if (corners[i - 1].y == corners[i].y && corners[i].y == corners[i + 1].y)
      corners.erase(corners.begin() + static_cast<ptrdiff_t>(i));
  }
  return corners;
}

Objects solid_ground(std::span<const Point> surface) {
  if (!std::ranges::is_sorted(surface, {}, &Point::x))
    throw Error("the ground's corners must run from left to right");
  Objects platforms;
  for (size_t i = 1; i < surface.size(); ++i) {
    if (surface[i].x > surface[i - 1].x) fill_under(surface[i - 1], surface[i], surface, platforms);
  }
  return make_level(std::move(platforms)).objects;
}

}  // namespace roost
