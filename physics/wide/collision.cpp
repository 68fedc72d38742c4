#include "physics/wide/collision.h"

#include <algorithm>
#include <cstring>

#include "physics/wide/quad.h"

namespace roost::wide {
namespace {

struct Corners {
  Quad x;
  Quad y;
};

inline Corners four_from(const b2Vec2* points) {
  Quad early;
  Quad late;
  std::memcpy(&early, points, sizeof early);
  std::memcpy(&late, points + 2, sizeof late);
  return {Quad{early[0], early[2], late[0], late[2]}, Quad{early[1], early[3], late[1], late[3]}};
}

inline Corners rotated(const b2Rot& turn, const Corners& it) {
  return {turn.c * it.x - turn.s * it.y, turn.s * it.x + turn.c * it.y};
}

inline Corners moved(const b2Transform& place, const Corners& it) {
  const Corners turned = rotated(place.q, it);
  return {turned.x + place.p.x, turned.y + place.p.y};
}

/// How far `other` is outside of the edge of `own` that it is furthest outside of.
inline float widest_gap(const b2PolygonShape& own, const b2Transform& own_place, const b2PolygonShape& other,
                        const b2Transform& other_place) {
  const b2Transform place = b2MulT(other_place, own_place);
  const auto gaps_of = [&](int first) {
    const Corners normals = rotated(place.q, four_from(own.m_normals + first));
    const Corners starts = moved(place, four_from(own.m_vertices + first));
    const auto gaps_to = [&](int corner) {
      return normals.x * (other.m_vertices[corner].x - starts.x) +
             normals.y * (other.m_vertices[corner].y - starts.y);
    };
    const auto gaps_from = [&](int corner) {
      return least(least(gaps_to(corner), gaps_to(corner + 1)),
                   least(gaps_to(corner + 2), gaps_to(corner + 3)));
    };
    return other.m_count <= 4 ? gaps_from(0) : least(gaps_from(0), gaps_from(4));
  };
  return greatest(own.m_count <= 4 ? gaps_of(0) : most(gaps_of(0), gaps_of(4)));
}

}  // namespace

b2PolygonShape padded(b2PolygonShape shape) {
  std::fill(shape.m_vertices + shape.m_count, std::end(shape.m_vertices), shape.m_vertices[0]);
  std::fill(shape.m_normals + shape.m_count, std::end(shape.m_normals), shape.m_normals[0]);
  return shape;
}

b2PolygonShape padded(const b2CircleShape& circle) {
  b2PolygonShape shape;
  shape.m_count = 1;
  shape.m_radius = circle.m_radius;
  shape.m_vertices[0] = circle.m_p;
  shape.m_normals[0].SetZero();
  return padded(shape);
}

float least_distance(const b2PolygonShape& a, const b2Transform& place_a, const b2PolygonShape& b,
                     const b2Transform& place_b) {
  const float of_a = widest_gap(a, place_a, b, place_b);
  return is_circle(b) ? of_a : std::max(of_a, widest_gap(b, place_b, a, place_a));
}

void find_manifold(b2Manifold& manifold, const b2PolygonShape& a, const b2Transform& place_a,
                   const b2PolygonShape& b, const b2Transform& place_b) {
  if (is_circle(b)) {
    b2CircleShape circle;
    circle.m_p = b.m_vertices[0];
    circle.m_radius = b.m_radius;
    return b2CollidePolygonAndCircle(&manifold, &a, place_a, &circle, place_b);
  }
  b2CollidePolygons(&manifold, &a, place_a, &b, place_b);
}

b2AABB box_around(const b2PolygonShape& shape, const b2Transform& place) {
  Corners low = moved(place, four_from(shape.m_vertices));
  Corners high = low;
  if (shape.m_count > 4) {
    const Corners more = moved(place, four_from(shape.m_vertices + 4));
    high = {most(low.x, more.x), most(low.y, more.y)};
    low = {least(low.x, more.x), least(low.y, more.y)};
  }
  const auto halved = [](const Corners& it, const auto& pick) {
    return pick(Quad{it.x[0], it.y[0], it.x[1], it.y[1]}, Quad{it.x[2], it.y[2], it.x[3], it.y[3]});
  };
  const Quad lows = halved(low, least);
  const Quad highs = halved(high, most);
  const Quad lower = least(lows, swapped_halves(lows)) - shape.m_radius;
  const Quad upper = most(highs, swapped_halves(highs)) + shape.m_radius;
  return std::bit_cast<b2AABB>(Quad{lower[0], lower[1], upper[0], upper[1]});
}

}  // namespace roost::wide
