#include "physics/wide/position_kernel.h"

#include <array>
#include <numeric>

#include "physics/wide/solver.h"
#include "physics/wide/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/wide/position_kernel.cpp"
#include <hwy/foreach_target.h>

#include "physics/wide/sines.h"

HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {
namespace {

using Solids = Column<sizeof(Solid)>;
using Links = Column<sizeof(Link)>;

bool series_agrees(float angle) {
  const Pair turn = series_sines(all(angle));
  const b2Rot expected(angle);
  return hn::GetLane(turn.x) == expected.s && hn::GetLane(turn.y) == expected.c;
}

/// Other C libraries round some percent of these differently.
bool series_is_the_librarys() {
  constexpr int kSamples = 4096;
  for (int i = -kSamples; i <= kSamples; ++i) {
    if (!series_agrees(0.999F * kSeriesLimit * static_cast<float>(i) / kSamples)) return false;
  }
  // glibc itself rounds these differently where it does without fused operations.
  for (const volatile float angle : {0x1.1475b6p+4F, 0x1.78edb2p+4F, 0x1.05d696p+5F}) {
    if (!series_agrees(angle)) return false;
  }
  return true;
}

float limit_here() {
  static const float kLimit = series_is_the_librarys() ? kSeriesLimit : 0;
  return kLimit;
}

void sines_here(std::span<const float> angles, float* sines, float* cosines) {
  const float limit = limit_here();
  for (size_t i = 0; i < angles.size(); i += kLanes) {
    const Pair turn = sines_of(hn::LoadU(Tag(), &angles[i]), limit);
    hn::StoreU(turn.x, Tag(), sines + i);
    hn::StoreU(turn.y, Tag(), cosines + i);
  }
}

constexpr auto kInOrder = [] {
  std::array<int, kLanes> numbers{};
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}();

void advance_here(Packed& packed) {
  const Vector step = all(kStep);
  for (size_t first = 0; first < packed.solids.size(); first += kLanes) {
    const Column<sizeof(Velocity)> velocities(&packed.velocities[first]);
    const Solids poses(&packed.solids[first].centre);
    const Four motion = fetch(velocities, kInOrder.data());
    const Four pose = fetch(poses, kInOrder.data());
    const Vector shift = dot(step * front(motion), step * front(motion));
    const Vector turn = step * motion.z;
    const Pair velocity = choose(shift > all(b2_maxTranslationSquared),
                                 (all(b2_maxTranslation) / hn::Sqrt(shift)) * front(motion), front(motion));
    const Vector spin = hn::IfThenElse(turn * turn > all(b2_maxRotationSquared),
                                       motion.z * (all(b2_maxRotation) / hn::Abs(turn)), motion.z);
    const Pair centre = front(pose) + step * velocity;
    put({velocity.x, velocity.y, spin, spin}, velocities, kInOrder.data());
    put({centre.x, centre.y, pose.z + step * spin, pose.w}, poses, kInOrder.data());
  }
}

/// A body in each lane.
struct Movers {
  HWY_INLINE Movers(Solid* solids, const int* slots, float limit) {
    const Four pose = fetch(Solids(&solids->centre), slots);
    const Four heft = fetch(Solids(&solids->local_centre), slots);
    centre = front(pose);
    angle = pose.z;
    local_centre = front(heft);
    inverse_mass = heft.z;
    inverse_inertia = heft.w;
    turn = sines_of(angle, limit);
  }
  [[nodiscard]] HWY_INLINE Pair origin() const { return centre - turned(turn, local_centre); }
  HWY_INLINE void store(Solid* solids, const int* slots) const {
    put({centre.x, centre.y, angle, angle}, Solids(&solids->centre), slots);
  }

  Pair centre;
  Vector angle;
  Pair local_centre;
  Vector inverse_mass;
  Vector inverse_inertia;
  Pair turn;
};

void place_here(Packed& packed) {
  const float limit = limit_here();
  for (size_t first = 0; first < packed.solids.size(); first += kLanes) {
    const Movers bodies(&packed.solids[first], kInOrder.data(), limit);
    const Pair origin = bodies.origin();
    put({origin.x, origin.y, bodies.turn.x, bodies.turn.y}, Solids(&packed.solids[first].transform),
        kInOrder.data());
  }
}

/// Pushes at one point in the lanes that have it, and returns their gaps. `owner` has the face, and `other`
/// the point. Box2D's first body may be either: that changes signs, and the order of one sum.
HWY_INLINE Vector push(Movers& owner, Movers& other, Mask owner_is_first, const Four& face, Pair local,
                       Vector radius, Mask present) {
  const Pair normal = turned(owner.turn, front(face));
  const Pair point = turned(other.turn, local) + other.origin();
  const Vector gap =
      dot(point - (turned(owner.turn, back(face)) + owner.origin()), normal) - all(b2_polygonRadius) - radius;
  const Vector error = hn::Min(all(b2_maxLinearCorrection), all(-b2_baumgarte) * (gap + all(b2_linearSlop)));
  const Pair owner_arm = point - owner.centre;
  const Pair other_arm = point - other.centre;
  const Vector owner_lever = cross(owner_arm, normal);
  const Vector other_lever = cross(other_arm, normal);
  const Vector owner_share = owner.inverse_inertia * owner_lever * owner_lever;
  const Vector other_share = other.inverse_inertia * other_lever * other_lever;
  const Vector yielding = owner.inverse_mass + other.inverse_mass +
                          hn::IfThenElse(owner_is_first, owner_share, other_share) +
                          hn::IfThenElse(owner_is_first, other_share, owner_share);
  const Pair impulse = hn::IfThenElseZero(hn::And(present, error > all(0)), error / yielding) * normal;
  owner.centre = owner.centre - owner.inverse_mass * impulse;
  owner.angle = owner.angle - owner.inverse_inertia * cross(owner_arm, impulse);
  other.centre = other.centre + other.inverse_mass * impulse;
  other.angle = other.angle + other.inverse_inertia * cross(other_arm, impulse);
  return hn::IfThenElseZero(present, gap);
}

void push_apart_here(Packed& packed, const Schedule& schedule, float* gaps) {
  const float limit = limit_here();
  const size_t width = schedule.width();
  Solid* const solids = packed.solids.data();
  Link* const all_links = packed.links.data();
  for (size_t row = 0; row < schedule.rows(); ++row) {
    const int* links = schedule.links().data() + row * width;
    for (size_t lane = 0; lane < width && links[lane] != 0; lane += kLanes) {
      const Four traits = fetch(Links(&all_links->friction), links + lane);
      const Mask face_of_a = traits.z > all(0);
      const hn::RebindToSigned<Tag> whole;
      const auto a = hn::LoadU(whole, schedule.slots() + 2 * row * width + lane);
      const auto b = hn::LoadU(whole, schedule.slots() + (2 * row + 1) * width + lane);
      HWY_ALIGN int slots[2][kLanes];  // NOLINT(modernize-avoid-c-arrays)
      hn::Store(hn::IfThenElse(hn::RebindMask(whole, face_of_a), a, b), whole, slots[0]);
      hn::Store(hn::IfThenElse(hn::RebindMask(whole, face_of_a), b, a), whole, slots[1]);
      Movers owner(solids, slots[0], limit);
      Movers other(solids, slots[1], limit);
      const Four face = fetch(Links(&all_links->local_normal), links + lane);
      const Vector radius = hn::Abs(traits.z);
      Vector gap =
          push(owner, other, face_of_a, face, front(fetch(Links(all_links->points.data()), links + lane)),
               radius, traits.y > all(0));
      if (const Mask second = traits.y > all(1); !hn::AllFalse(Tag(), second)) {
        owner.turn = sines_of(owner.angle, limit);
        other.turn = sines_of(other.angle, limit);
        gap = hn::Min(gap, push(owner, other, face_of_a, face,
                                front(fetch(Links(&all_links->points[1]), links + lane)), radius, second));
      }
      owner.store(solids, slots[0]);
      other.store(solids, slots[1]);
      hn::StoreU(gap, Tag(), gaps + row * width + lane);
    }
  }
}

}  // namespace
}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace roost::wide {

HWY_EXPORT(advance_here);
HWY_EXPORT(push_apart_here);
HWY_EXPORT(place_here);
HWY_EXPORT(limit_here);
HWY_EXPORT(sines_here);

void advance_slots(Packed& packed) { HWY_DYNAMIC_DISPATCH(advance_here)(packed); }
void push_apart(Packed& packed, const Schedule& schedule, float* gaps) {
  HWY_DYNAMIC_DISPATCH(push_apart_here)(packed, schedule, gaps);
}
void place_slots(Packed& packed) { HWY_DYNAMIC_DISPATCH(place_here)(packed); }
float lane_sine_limit() { return HWY_DYNAMIC_DISPATCH(limit_here)(); }
void kernel_sines(std::span<const float> angles, float* sines, float* cosines) {
  HWY_DYNAMIC_DISPATCH(sines_here)(angles, sines, cosines);
}

}  // namespace roost::wide
#endif
