#pragma once

#include <limits>
#include <vector>

#include "level/level.h"

namespace roost {

/// An axis-aligned rectangle. The default one is empty.
struct Box {
  double left = std::numeric_limits<double>::infinity();
  double bottom = std::numeric_limits<double>::infinity();
  double right = -std::numeric_limits<double>::infinity();
  double top = -std::numeric_limits<double>::infinity();

  [[nodiscard]] bool empty() const { return left > right; }
  [[nodiscard]] double width() const { return empty() ? 0 : right - left; }
  [[nodiscard]] double height() const { return empty() ? 0 : top - bottom; }
  [[nodiscard]] Point centre() const { return {(left + right) / 2, (bottom + top) / 2}; }
  void include(Point point);
  void include(const Box& other);
};

/// Convex and counter-clockwise.
using Polygon = std::vector<Point>;

/// A point given in the object's own frame, scaled, turned and moved into the world.
Point to_world(const Object& object, Point local);
/// The object's convex outline in the world.
Polygon outline(const Object& object);
/// Its exact colliders there, which may be concave.
std::vector<Polygon> colliders(const Object& object);

Box bounds(const Object& object);
Box bounds(const Objects& objects);

double area(const Polygon& polygon);
/// Points on the edge count as inside.
bool contains(const Polygon& polygon, Point point);
/// The distance from a point to the polygon; 0 inside it.
double distance(const Polygon& polygon, Point point);
/// The gap between two polygons or, negated, the depth of their overlap.
double separation(const Polygon& a, const Polygon& b);
/// A lower bound for the gap between whatever lies in the two boxes.
double separation(const Box& a, const Box& b);

/// Whether the middle half of a thing in `from` meets one of the platforms among `objects` on its straight
/// way to the centre `to`, other than one that it starts in.
bool crosses_platform(const Objects& objects, const Box& from, Point to);

Objects translated(Objects objects, Point offset);

}  // namespace roost
