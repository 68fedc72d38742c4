#include "physics/wide/contact_kernel.h"

#include "physics/wide/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/wide/contact_kernel.cpp"
#include <hwy/foreach_target.h>

#include "physics/wide/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {
namespace {

/// One of the two bodies of a link, in each lane.
struct Side {
  HWY_INLINE Side(Packed& packed, const int* slots) {
    using Solids = Column<sizeof(Solid)>;
    const Four heft = fetch(Solids(&packed.solids[0].local_centre), slots);
    centre = front(fetch(Solids(&packed.solids[0].centre), slots));
    inverse_mass = heft.z;
    inverse_inertia = heft.w;
    transform = fetch(Solids(&packed.solids[0].transform), slots);
    motion = fetch(Column<sizeof(Velocity)>(packed.velocities.data()), slots);
  }
  HWY_INLINE void apply(Pair arm, Pair impulse) {
    motion.x += inverse_mass * impulse.x;
    motion.y += inverse_mass * impulse.y;
    motion.z += inverse_inertia * cross(arm, impulse);
  }

  Pair centre;
  Vector inverse_mass;
  Vector inverse_inertia;
  Four transform;
  Four motion;
};

/// Where a point is from the two centres.
struct Arms {
  Pair a;
  Pair b;
};

/// How fast one point gives way along `direction` to an impulse at another, or at itself.
HWY_INLINE Vector yielding(const Side& a, const Side& b, const Arms& one, const Arms& other, Pair direction) {
  return a.inverse_mass + b.inverse_mass +
         a.inverse_inertia * cross(one.a, direction) * cross(other.a, direction) +
         b.inverse_inertia * cross(one.b, direction) * cross(other.b, direction);
}

HWY_INLINE void prepare_vector(Packed& packed, const int* links, const int* slots, size_t width,
                               float* fields) {
  using Links = Column<sizeof(Link)>;
  Side a(packed, slots);
  Side b(packed, slots + width);
  const Four traits = fetch(Links(&packed.links[0].friction), links);
  const Four face = fetch(Links(&packed.links[0].local_normal), links);
  const Four point1 = fetch(Links(packed.links[0].points.data()), links);
  const Four point2 = fetch(Links(&packed.links[0].points[1]), links);
  const Mask face_of_a = traits.z > all(0);

  const Four owner = choose(face_of_a, a.transform, b.transform);
  const Four other = choose(face_of_a, b.transform, a.transform);
  const Pair outward = turned(back(owner), front(face));
  const Pair plane = placed(owner, back(face));
  const auto arms_of = [&](const Four& point) HWY_ATTR {
    const Vector skin = all(b2_polygonRadius);
    const Pair clip = placed(other, front(point));
    const Pair middle = all(0.5F) * ((clip + (skin - dot(clip - plane, outward)) * outward) +
                                     (clip - hn::Abs(traits.z) * outward));
    return Arms{middle - a.centre, middle - b.centre};
  };
  const Arms arms1 = arms_of(point1);
  const Arms arms2 = arms_of(point2);
  const Pair normal = choose(face_of_a, outward, -outward);
  const Pair tangent{normal.y, hn::Neg(normal.x)};

  const Vector yield1 = yielding(a, b, arms1, arms1, normal);
  const Vector yield2 = yielding(a, b, arms2, arms2, normal);
  const Vector coupling = yielding(a, b, arms1, arms2, normal);
  const Vector determinant = yield1 * yield2 - coupling * coupling;
  // Two points that do nearly the same work count as one.
  constexpr float kWorstCondition = 1000;
  const Mask has_one = traits.y > all(0);
  const Mask has_two = hn::And(traits.y > all(1), yield1 * yield1 < all(kWorstCondition) * determinant);

  const auto set = [&](size_t field, Mask present, Vector value) HWY_ATTR {
    const Vector kept = hn::IfThenElseZero(present, value);
    hn::Store(kept, Tag(), fields + field * width);
    return kept;
  };
  const auto set_point = [&](size_t first, Mask present, const Four& point, const Arms& arms,
                             Vector yield) HWY_ATTR {
    const Pair impulse = set(first + kNormalImpulse, present, traits.w * point.z) * normal +
                         set(first + kTangentImpulse, present, traits.w * point.w) * tangent;
    a.apply({set(first + kArmAX, present, arms.a.x), set(first + kArmAY, present, arms.a.y)}, -impulse);
    b.apply({set(first + kArmBX, present, arms.b.x), set(first + kArmBY, present, arms.b.y)}, impulse);
    set(first + kNormalMass, present, all(1) / yield);
    set(first + kTangentMass, present, all(1) / yielding(a, b, arms, arms, tangent));
  };
  set_point(0, has_one, point1, arms1, yield1);
  set_point(kPointFields, has_two, point2, arms2, yield2);
  set(kNormalX, has_one, normal.x);
  set(kNormalY, has_one, normal.y);
  set(kFriction, has_one, traits.x);
  set(kInverseMassA, has_one, a.inverse_mass);
  set(kInverseInertiaA, has_one, a.inverse_inertia);
  set(kInverseMassB, has_one, b.inverse_mass);
  set(kInverseInertiaB, has_one, b.inverse_inertia);
  const Vector scale = all(1) / determinant;
  set(kCoupling11, has_two, yield1);
  set(kCoupling12, has_two, coupling);
  set(kCoupling22, has_two, yield2);
  set(kUncoupling11, has_two, scale * yield2);
  set(kUncoupling12, has_two, hn::Neg(scale) * coupling);
  set(kUncoupling22, has_two, scale * yield1);
  set(kPoints, has_one, hn::IfThenElse(has_two, all(2), all(1)));
  put(a.motion, Column<sizeof(Velocity)>(packed.velocities.data()), slots);
  put(b.motion, Column<sizeof(Velocity)>(packed.velocities.data()), slots + width);
}

void prepare_here(Packed& packed, const Schedule& schedule, float* fields) {
  const size_t width = schedule.width();
  for (size_t row = 0; row < schedule.rows(); ++row) {
    for (size_t lane = 0; lane < width; lane += kLanes) {
      prepare_vector(packed, &schedule.links()[row * width + lane], schedule.slots() + 2 * row * width + lane,
                     width, fields + row * kFieldCount * width + lane);
    }
  }
}

void keep_here(Packed& packed, const Schedule& schedule, const float* fields) {
  const size_t width = schedule.width();
  for (size_t row = 0; row < schedule.rows(); ++row) {
    for (size_t lane = 0; lane < width; lane += kLanes) {
      const int* links = &schedule.links()[row * width + lane];
      const auto get = [&](size_t field) HWY_ATTR {
        return hn::Load(Tag(), fields + (row * kFieldCount + field) * width + lane);
      };
      for (const size_t k : {0, 1}) {
        const Column<sizeof(Link)> points(&packed.links[0].points[k]);
        const Four point = fetch(points, links);
        const Pair impulses =
            choose(get(kPoints) > all(static_cast<float>(k)),
                   Pair{get(k * kPointFields + kNormalImpulse), get(k * kPointFields + kTangentImpulse)},
                   back(point));
        put({point.x, point.y, impulses.x, impulses.y}, points, links);
      }
    }
  }
}

}  // namespace
}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace roost::wide {

HWY_EXPORT(prepare_here);
HWY_EXPORT(keep_here);

void prepare_rows(Packed& packed, const Schedule& schedule, float* fields) {
  HWY_DYNAMIC_DISPATCH(prepare_here)(packed, schedule, fields);
}
void keep_row_impulses(Packed& packed, const Schedule& schedule, const float* fields) {
  HWY_DYNAMIC_DISPATCH(keep_here)(packed, schedule, fields);
}

}  // namespace roost::wide
#endif
