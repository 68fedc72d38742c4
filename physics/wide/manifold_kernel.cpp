#include "physics/wide/manifold_kernel.h"

#include <algorithm>

#include "physics/wide/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/wide/manifold_kernel.cpp"
#include <hwy/foreach_target.h>

#include "physics/wide/lanes.h"

// Box2D's b2CollidePolygons, with a contact in each lane.
HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {
namespace {

// NOLINTBEGIN(modernize-avoid-c-arrays): std::array's members lack this instruction set.

using WholeTag = hn::RebindToSigned<Tag>;
using Wholes = hn::Vec<WholeTag>;

constexpr float kSkins = b2_polygonRadius + b2_polygonRadius;

HWY_INLINE Wholes whole(int value) { return hn::Set(WholeTag(), value); }
HWY_INLINE Wholes bits_of(Vector it) { return hn::BitCast(WholeTag(), it); }
HWY_INLINE Vector as_floats(Wholes it) { return hn::BitCast(Tag(), it); }
HWY_INLINE Wholes choose_whole(Mask first, Wholes a, Wholes b) {
  return hn::IfThenElse(hn::RebindMask(WholeTag(), first), a, b);
}
HWY_INLINE Mask is_less(Wholes a, Wholes b) { return hn::RebindMask(Tag(), a < b); }
HWY_INLINE Mask is_same(Wholes a, Wholes b) { return hn::RebindMask(Tag(), a == b); }

/// The number of a record for each lane.
struct Records {
  explicit HWY_INLINE Records(Wholes numbers) { hn::Store(numbers, WholeTag(), of_lane); }
  HWY_ALIGN int of_lane[kLanes];
};

/// Parts are addressed in points, so that each lane can fetch a corner of its own.
constexpr int kPointsAPart = sizeof(Part) / sizeof(b2Vec2);
static_assert(sizeof(Part) % sizeof(b2Vec2) == 0);
using Points = Column<sizeof(b2Vec2)>;

/// A polygon in each lane. Its first corner and normal stand in for those that it lacks.
struct Polygons {
  /// Corners or normals `first` and `first + 1`.
  [[nodiscard]] HWY_INLINE Four corners(int first) const {
    return fetch(Points(shapes->m_vertices + first), starts.of_lane);
  }
  [[nodiscard]] HWY_INLINE Four normals(int first) const {
    return fetch(Points(shapes->m_normals + first), starts.of_lane);
  }
  [[nodiscard]] HWY_INLINE Wholes start() const { return hn::Load(WholeTag(), starts.of_lane); }
  [[nodiscard]] HWY_INLINE Wholes after(Wholes corner) const {
    return choose_whole(is_less(corner + whole(1), count), corner + whole(1), whole(0));
  }
  [[nodiscard]] HWY_INLINE Pair point(b2Vec2* of_first, Wholes index) const {
    return front(fetch(Points(of_first), Records(start() + index).of_lane));
  }

  b2PolygonShape* shapes;
  Records starts;
  Wholes count;
  Four place;
};

HWY_INLINE Polygons polygons_of(State& state, Wholes parts, Wholes bodies) {
  b2PolygonShape& shapes = state.parts[0].shape;
  const Records starts(parts * whole(kPointsAPart));
  return {&shapes, starts, bits_of(fetch(Points(&shapes.m_count), starts.of_lane).x),
          fetch(Column<sizeof(Body)>(&state.bodies[0].transform), Records(bodies).of_lane)};
}

HWY_INLINE Polygons choose_polygons(Mask first, const Polygons& a, const Polygons& b) {
  return {a.shapes, Records(choose_whole(first, a.start(), b.start())), choose_whole(first, a.count, b.count),
          choose(first, a.place, b.place)};
}

/// 4 or 8: enough for every lane.
HWY_INLINE int most_corners(const Polygons& it) {
  return hn::AllTrue(Tag(), is_less(it.count, whole(5))) ? 4 : b2_maxPolygonVertices;
}

/// The greatest of the values that it is offered, and the first edge that has it.
struct Best {
  HWY_INLINE void offer(Vector other, int edge) {
    index = choose_whole(other > value, whole(edge), index);
    value = hn::Max(value, other);
  }

  Vector value;
  Wholes index;
};

/// The edge of `own` that `other` is furthest outside of.
template <int OtherCorners>
HWY_INLINE Best widest_gap_to(const Polygons& own, const Polygons& other) {
  const Pair turn{other.place.w * own.place.z - other.place.z * own.place.w,
                  other.place.w * own.place.w + other.place.z * own.place.z};
  const Pair shift = turned_back(back(other.place), front(own.place) - front(other.place));
  Four corners[OtherCorners / 2];
  for (int i = 0; i < OtherCorners; i += 2) corners[i / 2] = other.corners(i);
  const auto gap = [&](Pair own_normal, Pair own_start) HWY_ATTR {
    const Pair normal = turned(turn, own_normal);
    const Pair start = turned(turn, own_start) + shift;
    Vector least = all(b2_maxFloat);
    for (const Four& two : corners)
      least = hn::Min(least, hn::Min(dot(normal, front(two) - start), dot(normal, back(two) - start)));
    return least;
  };
  Best best{all(-b2_maxFloat), whole(0)};
  for (int edge = 0, end = most_corners(own); edge < end; edge += 2) {
    const Four normals = own.normals(edge);
    const Four starts = own.corners(edge);
    best.offer(gap(front(normals), front(starts)), edge);
    best.offer(gap(back(normals), back(starts)), edge + 1);
  }
  return best;
}

HWY_INLINE Best widest_gap(const Polygons& own, const Polygons& other) {
  return most_corners(other) == 4 ? widest_gap_to<4>(own, other)
                                  : widest_gap_to<b2_maxPolygonVertices>(own, other);
}

/// A point of the incident edge. `feature` names where it comes from.
struct Clipped {
  Pair point;
  Wholes feature;
};

HWY_INLINE Clipped choose_clipped(Mask first, const Clipped& a, const Clipped& b) {
  return {choose(first, a.point, b.point), choose_whole(first, a.feature, b.feature)};
}

HWY_INLINE Wholes feature_of(Wholes owner_index, Wholes other_index, bool owner_gives_face) {
  return owner_index | hn::ShiftLeft<8>(other_index) | whole(owner_gives_face ? 1 << 16 : 1 << 24);
}

struct Segment {
  /// Keeps what is behind a line through the owner's `corner`.
  HWY_INLINE void clip(Pair normal, Vector offset, Wholes corner) {
    const Vector early = dot(normal, first.point) - offset;
    const Vector late = dot(normal, second.point) - offset;
    const Mask crosses = early * late < all(0);
    is_left = hn::And(is_left, hn::Or(crosses, hn::Max(early, late) <= all(0)));
    const Clipped crossing{first.point + early / (early - late) * (second.point - first.point),
                           feature_of(corner, hn::ShiftRight<8>(first.feature) & whole(0xFF), false)};
    first = choose_clipped(hn::And(crosses, early > all(0)), second, first);
    second = choose_clipped(crosses, crossing, second);
  }

  Clipped first;
  Clipped second;
  /// It still has two points.
  Mask is_left;
};

/// The edge of `other` that faces the owner's `face` most squarely.
HWY_INLINE Segment incident_edge(const Polygons& owner, Wholes face, const Polygons& other, Mask is_near) {
  const Pair facing =
      turned_back(back(other.place), turned(back(owner.place), owner.point(owner.shapes->m_normals, face)));
  Best best{all(-b2_maxFloat), whole(0)};
  for (int edge = 0, end = most_corners(other); edge < end; edge += 2) {
    const Four normals = other.normals(edge);
    best.offer(hn::Neg(dot(facing, front(normals))), edge);
    best.offer(hn::Neg(dot(facing, back(normals))), edge + 1);
  }
  const auto end_at = [&](Wholes corner) HWY_ATTR {
    return Clipped{placed(other.place, other.point(other.shapes->m_vertices, corner)),
                   feature_of(face, corner, true)};
  };
  return {end_at(best.index), end_at(other.after(best.index)), is_near};
}

/// Without impulses.
struct Manifolds {
  Clipped first;
  Clipped second;
  Pair local_normal;
  Pair local_point;
  Wholes type;
  Wholes count;
};

HWY_INLINE Manifolds manifolds_of(const Polygons& a, const Polygons& b) {
  const Best of_a = widest_gap(a, b);
  const Best of_b = widest_gap(b, a);
  const Mask face_of_b = of_b.value > of_a.value + all(0.1F * b2_linearSlop);
  const Polygons owner = choose_polygons(face_of_b, b, a);
  const Polygons other = choose_polygons(face_of_b, a, b);
  const Wholes face = choose_whole(face_of_b, of_b.index, of_a.index);
  const Wholes face_end = owner.after(face);
  Segment segment = incident_edge(owner, face, other, hn::Max(of_a.value, of_b.value) <= all(kSkins));

  const Pair from = owner.point(owner.shapes->m_vertices, face);
  const Pair to = owner.point(owner.shapes->m_vertices, face_end);
  const Pair along = all(1) / hn::Sqrt(dot(to - from, to - from)) * (to - from);
  const Pair tangent = turned(back(owner.place), along);
  const Pair start = placed(owner.place, from);
  segment.clip(-tangent, all(kSkins) - dot(tangent, start), face);
  segment.clip(tangent, dot(tangent, placed(owner.place, to)) + all(kSkins), face_end);

  const Pair normal{tangent.y, hn::Neg(tangent.x)};
  const auto touches = [&](const Clipped& it) HWY_ATTR {
    return hn::And(segment.is_left, dot(normal, it.point) - dot(normal, start) <= all(kSkins));
  };
  const auto local = [&](const Clipped& it) HWY_ATTR {
    const Wholes swapped = hn::ShiftLeft<8>(it.feature & whole(0x00FF00FF)) |
                           (hn::ShiftRight<8>(it.feature) & whole(0x00FF00FF));
    return Clipped{turned_back(back(other.place), it.point - front(other.place)),
                   choose_whole(face_of_b, swapped, it.feature)};
  };
  const Mask has_first = touches(segment.first);
  const Clipped second = local(segment.second);
  return {choose_clipped(has_first, local(segment.first), second),
          second,
          {along.y, hn::Neg(along.x)},
          all(0.5F) * (from + to),
          choose_whole(face_of_b, whole(b2Manifold::e_faceB), whole(b2Manifold::e_faceA)),
          choose_whole(has_first, whole(1), whole(0)) +
              choose_whole(touches(segment.second), whole(1), whole(0))};
}

/// Returns the lanes that begin or cease to touch.
HWY_INLINE Mask refresh_vector(State& state, const int* contacts) {
  using Contacts = Column<sizeof(Contact)>;
  // Two bodies, and then two parts.
  const Four ends = fetch(Contacts(state.contacts[0].bodies.data()), contacts);
  const Manifolds now = manifolds_of(polygons_of(state, bits_of(ends.z), bits_of(ends.x)),
                                     polygons_of(state, bits_of(ends.w), bits_of(ends.y)));

  // A b2Manifold is sixteen numbers: five for each point, and then the members of Manifolds in their order.
  static_assert(sizeof(b2Manifold) == 16 * sizeof(float));
  const auto quarter = [&](size_t i) HWY_ATTR {
    return Contacts(reinterpret_cast<float*>(&state.contacts[0].manifold) + 4 * i);
  };
  const Four before[] = {fetch(quarter(0), contacts), fetch(quarter(1), contacts),
                         fetch(quarter(2), contacts), fetch(quarter(3), contacts)};
  const Wholes old_count = bits_of(before[3].w);
  const auto impulses_of = [&](const Clipped& it) HWY_ATTR {
    const Mask was_first = is_same(it.feature, bits_of(before[1].x));
    const Mask was_second = hn::And(is_less(whole(1), old_count), is_same(it.feature, bits_of(before[2].y)));
    return choose(was_first, back(before[0]),
                  choose(was_second, Pair{before[1].w, before[2].x}, Pair{all(0), all(0)}));
  };
  const Pair first = impulses_of(now.first);
  const Pair second = impulses_of(now.second);
  const Mask changed = hn::Xor(is_same(old_count, whole(0)), is_same(now.count, whole(0)));
  put({now.first.point.x, now.first.point.y, first.x, first.y}, quarter(0), contacts);
  put({as_floats(now.first.feature), now.second.point.x, now.second.point.y, second.x}, quarter(1), contacts);
  put({second.y, as_floats(now.second.feature), now.local_normal.x, now.local_normal.y}, quarter(2),
      contacts);
  put({now.local_point.x, now.local_point.y, as_floats(now.type),
       as_floats(choose_whole(changed, old_count, now.count))},
      quarter(3), contacts);
  return changed;
}

void refresh_here(State& state, std::span<const int> contacts, Flags& changed) {
  for (size_t first = 0; first < contacts.size(); first += kLanes) {
    // The last contact fills the lanes that are left over.
    int numbers[kLanes];
    for (size_t lane = 0; lane < kLanes; ++lane)
      numbers[lane] = contacts[std::min(first + lane, contacts.size() - 1)];
    uint8_t bytes[8] = {};
    hn::StoreMaskBits(Tag(), refresh_vector(state, numbers), bytes);
    for (unsigned lanes = bytes[0] | bytes[1] << 8U; lanes != 0; lanes &= lanes - 1)
      changed.insert(numbers[std::countr_zero(lanes)]);
  }
}

// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace
}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace roost::wide {

HWY_EXPORT(refresh_here);

void refresh_manifolds(State& state, std::span<const int> contacts, Flags& changed) {
  HWY_DYNAMIC_DISPATCH(refresh_here)(state, contacts, changed);
}

}  // namespace roost::wide
#endif
