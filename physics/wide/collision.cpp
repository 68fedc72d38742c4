#include "physics/wide/collision.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace roost::wide {
namespace {

using Quad = float __attribute__((vector_size(16)));
using QuadOfInts = int __attribute__((vector_size(16)));

constexpr float kSkins = b2_polygonRadius + b2_polygonRadius;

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

inline Quad least(Quad a, Quad b) { return a < b ? a : b; }
inline Quad most(Quad a, Quad b) { return a > b ? a : b; }

struct Best {
  float value;
  int index;
};

/// The greatest of the values that `four` gives for a shape's edges, and the first edge that has it.
template <class Values>
inline Best greatest(const b2PolygonShape& shape, const Values& four) {
  const auto among = [&](int first) {
    const Quad values = four(first);
    const Quad pairs = most(values, Quad{values[2], values[3], values[0], values[1]});
    const Quad top = most(pairs, Quad{pairs[1], pairs[0], pairs[3], pairs[2]});
    const QuadOfInts flags = (values == top) & QuadOfInts{1, 2, 4, 8};
    const QuadOfInts halves = flags | QuadOfInts{flags[2], flags[3], flags[0], flags[1]};
    return Best{top[0], first + std::countr_zero(static_cast<unsigned>(halves[0] | halves[1] | 16)) % 4};
  };
  const Best early = among(0);
  if (shape.m_count <= 4) return early;
  const Best late = among(4);
  return late.value > early.value ? late : early;
}

/// The edge of `own` that `other` is furthest outside of.
inline Best widest_gap(const b2PolygonShape& own, const b2Transform& own_place, const b2PolygonShape& other,
                       const b2Transform& other_place) {
  const b2Transform place = b2MulT(other_place, own_place);
  return greatest(own, [&](int first) {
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
  });
}

/// A point of the incident edge. `feature` names where it comes from.
struct Clipped {
  b2Vec2 point;
  uint32 feature;
};
using Segment = std::array<Clipped, 2>;

constexpr uint32 feature_of(int owner_index, int other_index, bool owner_gives_face) {
  return owner_index | other_index << 8 | (owner_gives_face ? 1 << 16 : 1 << 24);
}

/// Keeps what is behind a line through the owner's `corner`. False if that is less than two points.
inline bool clip(Segment& segment, b2Vec2 normal, float offset, int corner) {
  const float first = b2Dot(normal, segment[0].point) - offset;
  const float second = b2Dot(normal, segment[1].point) - offset;
  if (std::max(first, second) <= 0) return true;
  if (!(first * second < 0)) return false;
  const Clipped crossing{segment[0].point + first / (first - second) * (segment[1].point - segment[0].point),
                         feature_of(corner, static_cast<int>(segment[0].feature >> 8U & 0xFFU), false)};
  segment = {first <= 0 ? segment[0] : segment[1], crossing};
  return true;
}

inline int after(int corner, const b2PolygonShape& shape) {
  return corner + 1 < shape.m_count ? corner + 1 : 0;
}

void clip_to_face(b2Manifold& manifold, const b2PolygonShape& owner, const b2Transform& owner_place, int face,
                  const b2PolygonShape& other, const b2Transform& other_place) {
  const b2Vec2 facing = b2MulT(other_place.q, b2Mul(owner_place.q, owner.m_normals[face]));
  const int edge = greatest(other, [&](int first) {
                     const Corners normals = four_from(other.m_normals + first);
                     return -(facing.x * normals.x + facing.y * normals.y);
                   }).index;
  const int edge_end = after(edge, other);
  Segment segment = {{{b2Mul(other_place, other.m_vertices[edge]), feature_of(face, edge, true)},
                      {b2Mul(other_place, other.m_vertices[edge_end]), feature_of(face, edge_end, true)}}};

  const int face_end = after(face, owner);
  b2Vec2 along = owner.m_vertices[face_end] - owner.m_vertices[face];
  along.Normalize();
  const b2Vec2 tangent = b2Mul(owner_place.q, along);
  const b2Vec2 start = b2Mul(owner_place, owner.m_vertices[face]);
  const b2Vec2 end = b2Mul(owner_place, owner.m_vertices[face_end]);
  if (!clip(segment, -tangent, -b2Dot(tangent, start) + kSkins, face) ||
      !clip(segment, tangent, b2Dot(tangent, end) + kSkins, face_end))
    return;

  manifold.localNormal = b2Cross(along, 1.0F);
  manifold.localPoint = 0.5F * (owner.m_vertices[face] + owner.m_vertices[face_end]);
  const b2Vec2 normal = b2Cross(tangent, 1.0F);
  int count = 0;
  for (const Clipped& it : segment) {
    const uint32 swapped = (it.feature & 0x00FF00FFU) << 8U | (it.feature & 0xFF00FF00U) >> 8U;
    manifold.points[count].localPoint = b2MulT(other_place, it.point);
    manifold.points[count].id.key = manifold.type == b2Manifold::e_faceA ? it.feature : swapped;
    count += static_cast<int>(b2Dot(normal, it.point) - b2Dot(normal, start) <= kSkins);
  }
  manifold.pointCount = count;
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
  const float of_a = widest_gap(a, place_a, b, place_b).value;
  return is_circle(b) ? of_a : std::max(of_a, widest_gap(b, place_b, a, place_a).value);
}

void find_manifold(b2Manifold& manifold, const b2PolygonShape& a, const b2Transform& place_a,
                   const b2PolygonShape& b, const b2Transform& place_b) {
  if (is_circle(b)) {
    b2CircleShape circle;
    circle.m_p = b.m_vertices[0];
    circle.m_radius = b.m_radius;
    return b2CollidePolygonAndCircle(&manifold, &a, place_a, &circle, place_b);
  }
  manifold.pointCount = 0;
  const Best of_a = widest_gap(a, place_a, b, place_b);
  if (of_a.value > kSkins) return;
  const Best of_b = widest_gap(b, place_b, a, place_a);
  if (of_b.value > kSkins) return;
  const bool face_of_b = of_b.value > of_a.value + 0.1F * b2_linearSlop;
  manifold.type = face_of_b ? b2Manifold::e_faceB : b2Manifold::e_faceA;
  clip_to_face(manifold, face_of_b ? b : a, face_of_b ? place_b : place_a,
               face_of_b ? of_b.index : of_a.index, face_of_b ? a : b, face_of_b ? place_a : place_b);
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
  const Quad lower = least(lows, Quad{lows[2], lows[3], lows[0], lows[1]}) - shape.m_radius;
  const Quad upper = most(highs, Quad{highs[2], highs[3], highs[0], highs[1]}) + shape.m_radius;
  return {{lower[0], lower[1]}, {upper[0], upper[1]}};
}

}  // namespace roost::wide
