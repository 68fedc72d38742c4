#include "level/geometry.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/convex.h"

namespace roost {
namespace {

/// How far `point` lies outside the line through an edge of a counter-clockwise polygon.
double outside_edge(Point from, Point to, Point point) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  if (length == 0) return -std::numeric_limits<double>::infinity();
  return ((to.y - from.y) * (point.x - from.x) - (to.x - from.x) * (point.y - from.y)) / length;
}

/// The largest distance by which all of `b` lies outside one edge of `a`.
double widest_axis(const Polygon& a, const Polygon& b) {
  double widest = -std::numeric_limits<double>::infinity();
  for (size_t i = 0; i < a.size(); ++i) {
    double nearest = std::numeric_limits<double>::infinity();
    for (const Point& point : b)
      nearest = std::min(nearest, outside_edge(a[i], a[(i + 1) % a.size()], point));
    widest = std::max(widest, nearest);
  }
  return widest;
}

/// Exact at right angles, so that upright blocks keep their exact size.
Point direction(double degrees) {
  const double turn = std::remainder(degrees, 360);
  if (turn == 0) return {1, 0};
  if (std::abs(turn) == 90) return {0, turn / 90};
  if (std::abs(turn) == 180) return {-1, 0};
  return {std::cos(turn * std::numbers::pi / 180), std::sin(turn * std::numbers::pi / 180)};
}

Point place(const Object& object, Point axis, Point local) {
  const double x = local.x * std::abs(object.scale_x);
  const double y = local.y * std::abs(object.scale_y);
  return {object.x + axis.x * x - axis.y * y, object.y + axis.y * x + axis.x * y};
}

}  // namespace

void Box::include(Point point) { include(Box{point.x, point.y, point.x, point.y}); }

void Box::include(const Box& other) {
  left = std::min(left, other.left);
  bottom = std::min(bottom, other.bottom);
  right = std::max(right, other.right);
  top = std::max(top, other.top);
}

Point to_world(const Object& object, Point local) { return place(object, direction(object.rotation), local); }

Polygon outline(const Object& object) {
  const Point axis = direction(object.rotation);
  Polygon polygon = object.info().outline;
  for (Point& point : polygon) point = place(object, axis, point);
  return polygon;
}

std::vector<Polygon> colliders(const Object& object) {
  std::vector<Polygon> paths = object.info().colliders;
  if (paths.empty()) return {outline(object)};
  for (Polygon& path : paths) {
    for (Point& point : path) point = to_world(object, point);
  }
  return paths;
}

Box bounds(const Object& object) {
  const Point axis = direction(object.rotation);
  Box box;
  for (const Point& point : object.info().outline) box.include(place(object, axis, point));
  return box;
}

Box bounds(const Objects& objects) {
  Box box;
  for (const Object& object : objects) box.include(bounds(object));
  return box;
}

double area(const Polygon& polygon) {
  double twice = 0;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point& next = polygon[(i + 1) % polygon.size()];
    twice += polygon[i].x * next.y - next.x * polygon[i].y;
  }
  return twice / 2;
}

bool contains(const Polygon& polygon, Point point) {
  Point from = polygon.back();
  for (const Point& to : polygon) {
    if ((to.y - from.y) * (point.x - from.x) > (to.x - from.x) * (point.y - from.y)) return false;
    from = to;
  }
  return true;
}

double distance(const Polygon& polygon, Point point) {
  if (contains(polygon, point) && area(polygon) > 0) return 0;
  double nearest = std::numeric_limits<double>::infinity();
  Point from = polygon.back();
  for (const Point& to : polygon) {
    const Point edge{to.x - from.x, to.y - from.y};
    const Point offset{point.x - from.x, point.y - from.y};
    const double length = edge.x * edge.x + edge.y * edge.y;
    const double along =
        length == 0 ? 0 : std::clamp((offset.x * edge.x + offset.y * edge.y) / length, 0.0, 1.0);
    nearest = std::min(nearest, std::hypot(offset.x - along * edge.x, offset.y - along * edge.y));
    from = to;
  }
  return nearest;
}

double separation(const Polygon& a, const Polygon& b) {
  const double widest = std::max(widest_axis(a, b), widest_axis(b, a));
  if (widest <= 0) return widest;
  double nearest = std::numeric_limits<double>::infinity();
  for (const Point& point : a) nearest = std::min(nearest, distance(b, point));
  for (const Point& point : b) nearest = std::min(nearest, distance(a, point));
  return nearest;
}

double separation(const Box& a, const Box& b) {
  return std::max({a.left - b.right, b.left - a.right, a.bottom - b.top, b.bottom - a.top});
}

bool crosses_platform(const Objects& objects, const Box& from, Point to) {
  const auto core_at = [x = from.width() / 4, y = from.height() / 4](Point at) {
    return Polygon{{at.x - x, at.y - y}, {at.x + x, at.y - y}, {at.x + x, at.y + y}, {at.x - x, at.y + y}};
  };
  Box reach = from;
  reach.include({to.x - from.width(), to.y - from.height(), to.x + from.width(), to.y + from.height()});
  return std::ranges::any_of(objects, [&](const Object& object) {
    if (object.kind() != Kind::Platform || separation(bounds(object), reach) > 0) return false;
    const Polygon start = core_at(from.centre());
    Polygon way = core_at(to);
    way.insert(way.end(), start.begin(), start.end());
    return separation(outline(object), start) > 0 && separation(outline(object), convex_hull(way)) < 0;
  });
}

Objects translated(Objects objects, Point offset) {
  for (Object& object : objects) {
    object.x += offset.x;
    object.y += offset.y;
  }
  return objects;
}

}  // namespace roost
