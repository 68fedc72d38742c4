#include "physics/wide/velocity_kernel.h"

// Highway includes this file once for each instruction set.
// Those whose vectors have no fixed size are left out.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/wide/velocity_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<float>;
using Floats = hn::Vec<Tag>;
constexpr size_t kLanes = hn::MaxLanes(Tag());

struct Bodies {
  Floats x;
  Floats y;
  Floats spin;
};

#if HWY_TARGET == HWY_SCALAR

HWY_INLINE Bodies fetch(const Velocity* velocities, const int* slots) {
  const Velocity& it = velocities[*slots];
  return {hn::Set(Tag(), it.x), hn::Set(Tag(), it.y), hn::Set(Tag(), it.spin)};
}

HWY_INLINE void put(const Bodies& bodies, Velocity* velocities, const int* slots) {
  velocities[*slots] = {hn::GetLane(bodies.x), hn::GetLane(bodies.y), hn::GetLane(bodies.spin)};
}

#else

/// Every fourth slot's velocity, one in each block of four lanes.
template <class D>
HWY_INLINE hn::Vec<D> fetch_blocks(D d, const Velocity* velocities, const int* slots) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    return hn::Load(d, &velocities[*slots].x);
  } else {
    const hn::Half<D> half;
    return hn::Combine(d, fetch_blocks(half, velocities, slots + hn::MaxLanes(half)), fetch_blocks(half, velocities, slots));
  }
}

template <class D>
HWY_INLINE void put_blocks(D d, hn::Vec<D> blocks, Velocity* velocities, const int* slots) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    hn::Store(blocks, d, &velocities[*slots].x);
  } else {
    const hn::Half<D> half;
    put_blocks(half, hn::LowerHalf(half, blocks), velocities, slots);
    put_blocks(half, hn::UpperHalf(half, blocks), velocities, slots + hn::MaxLanes(half));
  }
}

HWY_INLINE Floats lower(Floats a, Floats b) { return hn::InterleaveLower(Tag(), a, b); }
HWY_INLINE Floats upper(Floats a, Floats b) { return hn::InterleaveUpper(Tag(), a, b); }

HWY_INLINE Bodies fetch(const Velocity* velocities, const int* slots) {
  const Floats first = fetch_blocks(Tag(), velocities, slots);
  const Floats second = fetch_blocks(Tag(), velocities, slots + 1);
  const Floats third = fetch_blocks(Tag(), velocities, slots + 2);
  const Floats fourth = fetch_blocks(Tag(), velocities, slots + 3);
  const Floats even = lower(first, third);
  const Floats odd = lower(second, fourth);
  return {lower(even, odd), upper(even, odd), lower(upper(first, third), upper(second, fourth))};
}

HWY_INLINE void put(const Bodies& bodies, Velocity* velocities, const int* slots) {
  const Floats zero = hn::Zero(Tag());
  const Floats early = lower(bodies.x, bodies.spin);
  const Floats late = upper(bodies.x, bodies.spin);
  put_blocks(Tag(), lower(early, lower(bodies.y, zero)), velocities, slots);
  put_blocks(Tag(), upper(early, lower(bodies.y, zero)), velocities, slots + 1);
  put_blocks(Tag(), lower(late, upper(bodies.y, zero)), velocities, slots + 2);
  put_blocks(Tag(), upper(late, upper(bodies.y, zero)), velocities, slots + 3);
}

#endif

/// One row while it is solved. `point` is 0 or kPointFields.
class Row {
 public:
  HWY_INLINE Row(float* fields, const int* slots, const Velocity* velocities)
      : fields_(fields), a_(fetch(velocities, slots)), b_(fetch(velocities, slots + kLanes)) {}

  HWY_INLINE void rub(size_t point) {
    const Floats slip = closing_x(point) * get(kNormalY) - closing_y(point) * get(kNormalX);
    const Floats most = get(kFriction) * get(point + kNormalImpulse);
    const Floats before = get(point + kTangentImpulse);
    const Floats impulse = hn::Max(hn::Neg(most), hn::Min(before - get(point + kTangentMass) * slip, most));
    set(point + kTangentImpulse, impulse);
    const Floats x = (impulse - before) * get(kNormalY);
    const Floats y = (before - impulse) * get(kNormalX);
    apply(x, y, turning(point + kArmAX, x, y), turning(point + kArmBX, x, y));
  }

  /// Of two points, both, either or neither may press; the first of these cases that holds is taken. If none does,
  /// the impulses stay.
  HWY_INLINE void press() {
    constexpr size_t kSecond = kPointFields;
    const Floats zero = hn::Zero(Tag());
    const Floats before1 = get(kNormalImpulse);
    const Floats before2 = get(kSecond + kNormalImpulse);
    const Floats parting1 = closing_x(0) * get(kNormalX) + closing_y(0) * get(kNormalY);
    const Floats parting2 = closing_x(kSecond) * get(kNormalX) + closing_y(kSecond) * get(kNormalY);
    const Floats free1 = parting1 - (get(kCoupling11) * before1 + get(kCoupling12) * before2);
    const Floats free2 = parting2 - (get(kCoupling12) * before1 + get(kCoupling22) * before2);

    const Floats both1 = hn::Neg(get(kUncoupling11) * free1 + get(kUncoupling12) * free2);
    const Floats both2 = hn::Neg(get(kUncoupling12) * free1 + get(kUncoupling22) * free2);
    const Floats only1 = hn::Neg(get(kNormalMass)) * free1;
    const Floats only2 = hn::Neg(get(kSecond + kNormalMass)) * free2;
    const auto single = get(kPoints) == hn::Set(Tag(), 1);
    const auto both = hn::AndNot(single, hn::Min(both1, both2) >= zero);
    const auto first = hn::Min(only1, get(kCoupling12) * only1 + free2) >= zero;
    const auto second = hn::Min(only2, get(kCoupling12) * only2 + free1) >= zero;
    const auto neither = hn::Min(free1, free2) >= zero;

    Floats impulse1 = hn::IfThenElse(first, only1, hn::IfThenZeroElse(hn::Or(second, neither), before1));
    impulse1 = hn::IfThenElse(single, hn::Max(before1 - get(kNormalMass) * parting1, zero), impulse1);
    impulse1 = hn::IfThenElse(both, both1, impulse1);
    Floats impulse2 = hn::IfThenElse(second, only2, hn::IfThenZeroElse(neither, before2));
    impulse2 = hn::IfThenElse(both, both2, hn::IfThenZeroElse(hn::Or(first, single), impulse2));
    set(kNormalImpulse, impulse1);
    set(kSecond + kNormalImpulse, impulse2);

    const Floats x1 = (impulse1 - before1) * get(kNormalX);
    const Floats y1 = (impulse1 - before1) * get(kNormalY);
    const Floats x2 = (impulse2 - before2) * get(kNormalX);
    const Floats y2 = (impulse2 - before2) * get(kNormalY);
    apply(x1 + x2, y1 + y2, turning(kArmAX, x1, y1) + turning(kSecond + kArmAX, x2, y2),
          turning(kArmBX, x1, y1) + turning(kSecond + kArmBX, x2, y2));
  }

  HWY_INLINE void finish(const int* slots, Velocity* velocities) const {
    put(a_, velocities, slots + 2 * kLanes);
    put(b_, velocities, slots + 3 * kLanes);
  }

 private:
  [[nodiscard]] HWY_INLINE Floats get(size_t field) const { return hn::Load(Tag(), fields_ + field * kLanes); }
  HWY_INLINE void set(size_t field, Floats values) { hn::Store(values, Tag(), fields_ + field * kLanes); }

  /// The velocity of b against a at a point.
  [[nodiscard]] HWY_INLINE Floats closing_x(size_t point) const {
    return b_.x - b_.spin * get(point + kArmBY) - a_.x + a_.spin * get(point + kArmAY);
  }
  [[nodiscard]] HWY_INLINE Floats closing_y(size_t point) const {
    return b_.y + b_.spin * get(point + kArmBX) - a_.y - a_.spin * get(point + kArmAX);
  }
  [[nodiscard]] HWY_INLINE Floats turning(size_t arm, Floats x, Floats y) const { return get(arm) * y - get(arm + 1) * x; }

  HWY_INLINE void apply(Floats x, Floats y, Floats turning_a, Floats turning_b) {
    a_ = {a_.x - get(kInverseMassA) * x, a_.y - get(kInverseMassA) * y, a_.spin - get(kInverseInertiaA) * turning_a};
    b_ = {b_.x + get(kInverseMassB) * x, b_.y + get(kInverseMassB) * y, b_.spin + get(kInverseInertiaB) * turning_b};
  }

  float* fields_;
  Bodies a_;
  Bodies b_;
};

size_t lanes_here() { return kLanes; }
const char* name_here() { return hwy::TargetName(HWY_TARGET); }

void solve_rows_here(float* fields, const int* slots, size_t rows, Velocity* velocities, int iterations) {
  for (int iteration = 0; iteration < iterations; ++iteration) {
    for (size_t i = 0; i < rows; ++i) {
      const int* its_slots = slots + i * 4 * kLanes;
      Row row(fields + i * kFieldCount * kLanes, its_slots, velocities);
      row.rub(0);
      row.rub(kPointFields);
      row.press();
      row.finish(its_slots, velocities);
    }
  }
}

}  // namespace
}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace roost::wide {

HWY_EXPORT(lanes_here);
HWY_EXPORT(name_here);
HWY_EXPORT(solve_rows_here);

size_t kernel_lanes() { return HWY_DYNAMIC_DISPATCH(lanes_here)(); }
std::string_view kernel_name() { return HWY_DYNAMIC_DISPATCH(name_here)(); }

void solve_rows(float* fields, const int* slots, size_t rows, Velocity* velocities, int iterations) {
  HWY_DYNAMIC_DISPATCH(solve_rows_here)(fields, slots, rows, velocities, iterations);
}

}  // namespace roost::wide
#endif
