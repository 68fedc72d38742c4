#include "physics/wide/velocity_kernel.h"

#include <cstdlib>

#include "physics/wide/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/wide/velocity_kernel.cpp"
#include <hwy/foreach_target.h>

#include "physics/wide/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {
namespace {

using Velocities = Column<sizeof(Velocity)>;

/// N vectors that go through every operation together. A row is one long chain of operations that wait for
/// each other, and several chains side by side keep the processor busy.
template <class V, size_t N>
struct Bundle {
  V parts[N];  // NOLINT(modernize-avoid-c-arrays): std::array's members lack this instruction set.
};

#define ROOST_EACH(name, expression)                                                                         \
  template <class A, class B, size_t N>                                                                      \
  HWY_INLINE auto name(const Bundle<A, N>& as, const Bundle<B, N>& bs) {                                     \
    const auto one = [](A a, B b) HWY_ATTR { return expression; };                                           \
    Bundle<decltype(one(as.parts[0], bs.parts[0])), N> results;                                              \
    _Pragma("GCC unroll 4") for (size_t i = 0; i < N; ++i) results.parts[i] = one(as.parts[i], bs.parts[i]); \
    return results;                                                                                          \
  }
ROOST_EACH(operator+, hn::Add(a, b))
ROOST_EACH(operator-, hn::Sub(a, b))
ROOST_EACH(operator*, hn::Mul(a, b))
ROOST_EACH(clamped, hn::Max(hn::Neg(b), hn::Min(a, b)))
#undef ROOST_EACH

/// One row of N vectors while it is solved. `point` is 0 or kPointFields.
template <size_t N>
class Row {
 public:
  using Floats = Bundle<Vector, N>;
  static constexpr size_t kWidth = N * kLanes;

  HWY_INLINE Row(float* fields, const int* slots, Velocities velocities)
      : fields_(fields), a_(fetch_all(velocities, slots)), b_(fetch_all(velocities, slots + kWidth)) {}

  HWY_INLINE void rub(size_t point) {
    const Floats slip = closing_x(point) * get(kNormalY) - closing_y(point) * get(kNormalX);
    const Floats before = get(point + kTangentImpulse);
    const Floats impulse =
        clamped(before - get(point + kTangentMass) * slip, get(kFriction) * get(point + kNormalImpulse));
    set(point + kTangentImpulse, impulse);
    const Floats x = (impulse - before) * get(kNormalY);
    const Floats y = (before - impulse) * get(kNormalX);
    apply(x, y, turning(point + kArmAX, x, y), turning(point + kArmBX, x, y));
  }

  /// `rebounds` are read only if it bounces.
  template <bool Bounces>
  HWY_INLINE void press(const float* rebounds) {
    const Floats before1 = get(kNormalImpulse);
    const Floats before2 = get(kPointFields + kNormalImpulse);
    Floats parting1 = closing_x(0) * get(kNormalX) + closing_y(0) * get(kNormalY);
    Floats parting2 = closing_x(kPointFields) * get(kNormalX) + closing_y(kPointFields) * get(kNormalY);
    if constexpr (Bounces) {
      parting1 = parting1 - get(0, rebounds);
      parting2 = parting2 - get(1, rebounds);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < N; ++i)
      choose_impulses(fields_ + i * kLanes, parting1.parts[i], parting2.parts[i]);
    const Floats more1 = get(kNormalImpulse) - before1;
    const Floats more2 = get(kPointFields + kNormalImpulse) - before2;
    const Floats x1 = more1 * get(kNormalX);
    const Floats y1 = more1 * get(kNormalY);
    const Floats x2 = more2 * get(kNormalX);
    const Floats y2 = more2 * get(kNormalY);
    apply(x1 + x2, y1 + y2, turning(kArmAX, x1, y1) + turning(kPointFields + kArmAX, x2, y2),
          turning(kArmBX, x1, y1) + turning(kPointFields + kArmBX, x2, y2));
  }

  HWY_INLINE void finish(const int* slots, Velocities velocities) const {
#pragma GCC unroll 4
    for (size_t i = 0; i < N; ++i) {
      put({a_.x.parts[i], a_.y.parts[i], a_.spin.parts[i], a_.y.parts[i]}, velocities, slots + i * kLanes);
      put({b_.x.parts[i], b_.y.parts[i], b_.spin.parts[i], b_.y.parts[i]}, velocities,
          slots + kWidth + i * kLanes);
    }
  }

 private:
  struct Bodies {
    Floats x;
    Floats y;
    Floats spin;
  };

  static HWY_INLINE Bodies fetch_all(Velocities velocities, const int* slots) {
    Bodies bodies;
#pragma GCC unroll 4
    for (size_t i = 0; i < N; ++i) {
      const Four some = fetch(velocities, slots + i * kLanes);
      bodies.x.parts[i] = some.x;
      bodies.y.parts[i] = some.y;
      bodies.spin.parts[i] = some.z;
    }
    return bodies;
  }

  static HWY_INLINE Vector load(const float* fields, size_t field) {
    return hn::Load(Tag(), fields + field * kWidth);
  }

  /// Of two points, both, either or neither may press; the first of these cases that holds is taken. If none
  /// does, the impulses stay.
  static HWY_INLINE void choose_impulses(float* fields, Vector parting1, Vector parting2) {
    const Vector zero = hn::Zero(Tag());
    const Vector before1 = load(fields, kNormalImpulse);
    const Vector before2 = load(fields, kPointFields + kNormalImpulse);
    const Vector coupling = load(fields, kCoupling12);
    // How fast each point would close without any impulse.
    const Vector free1 = load(fields, kCoupling11) * before1 + coupling * before2 - parting1;
    const Vector free2 = coupling * before1 + load(fields, kCoupling22) * before2 - parting2;

    const Vector both1 = load(fields, kUncoupling11) * free1 + load(fields, kUncoupling12) * free2;
    const Vector both2 = load(fields, kUncoupling12) * free1 + load(fields, kUncoupling22) * free2;
    const Vector only1 = load(fields, kNormalMass) * free1;
    const Vector only2 = load(fields, kPointFields + kNormalMass) * free2;
    const auto single = load(fields, kPoints) == hn::Set(Tag(), 1);
    const auto both = hn::AndNot(single, hn::Min(both1, both2) >= zero);
    const auto first = hn::Min(only1, coupling * only1 - free2) >= zero;
    const auto second = hn::Min(only2, coupling * only2 - free1) >= zero;
    const auto neither = hn::Max(free1, free2) <= zero;

    Vector impulse1 = hn::IfThenElse(first, only1, hn::IfThenZeroElse(hn::Or(second, neither), before1));
    impulse1 =
        hn::IfThenElse(single, hn::Max(before1 - load(fields, kNormalMass) * parting1, zero), impulse1);
    const Vector impulse2 = hn::IfThenElse(second, only2, hn::IfThenZeroElse(neither, before2));
    hn::Store(hn::IfThenElse(both, both1, impulse1), Tag(), fields + kNormalImpulse * kWidth);
    // Without a second point, all of its numbers are 0, and so is its impulse.
    hn::Store(hn::IfThenElse(both, both2, hn::IfThenZeroElse(first, impulse2)), Tag(),
              fields + (kPointFields + kNormalImpulse) * kWidth);
  }

  [[nodiscard]] HWY_INLINE Floats get(size_t field) const { return get(field, fields_); }
  static HWY_INLINE Floats get(size_t field, const float* fields) {
    Floats values;
#pragma GCC unroll 4
    for (size_t i = 0; i < N; ++i) values.parts[i] = load(fields + i * kLanes, field);
    return values;
  }
  HWY_INLINE void set(size_t field, const Floats& values) {
#pragma GCC unroll 4
    for (size_t i = 0; i < N; ++i) hn::Store(values.parts[i], Tag(), fields_ + field * kWidth + i * kLanes);
  }

  /// The velocity of b against a at a point.
  [[nodiscard]] HWY_INLINE Floats closing_x(size_t point) const {
    return b_.x - b_.spin * get(point + kArmBY) - a_.x + a_.spin * get(point + kArmAY);
  }
  [[nodiscard]] HWY_INLINE Floats closing_y(size_t point) const {
    return b_.y + b_.spin * get(point + kArmBX) - a_.y - a_.spin * get(point + kArmAX);
  }
  [[nodiscard]] HWY_INLINE Floats turning(size_t arm, const Floats& x, const Floats& y) const {
    return get(arm) * y - get(arm + 1) * x;
  }

  HWY_INLINE void apply(const Floats& x, const Floats& y, const Floats& turning_a, const Floats& turning_b) {
    a_ = {a_.x - get(kInverseMassA) * x, a_.y - get(kInverseMassA) * y,
          a_.spin - get(kInverseInertiaA) * turning_a};
    b_ = {b_.x + get(kInverseMassB) * x, b_.y + get(kInverseMassB) * y,
          b_.spin + get(kInverseInertiaB) * turning_b};
  }

  float* fields_;
  Bodies a_;
  Bodies b_;
};

size_t lanes_here() { return kLanes; }

template <size_t N, bool Bounces>
#if HWY_COMPILER_GCC && !HWY_COMPILER_CLANG
// On x86, GCC orders instructions only after it has given out the registers, which is too late for this loop.
[[gnu::optimize("schedule-insns", "sched-pressure", "fp-contract=off")]]
#endif
HWY_NOINLINE void
solve_bundles(float* fields, const int* slots, size_t rows, Velocity* velocities, int iterations,
              size_t slot_vectors, const float* rebounds) {
  for (int iteration = 0; iteration < iterations; ++iteration) {
    for (size_t i = 0; i < rows; ++i) {
      const int* its_slots = slots + i * slot_vectors * Row<N>::kWidth;
      Row<N> row(fields + i * kFieldCount * Row<N>::kWidth, its_slots, Velocities(velocities));
      row.rub(0);
      row.rub(kPointFields);
      row.template press<Bounces>(Bounces ? rebounds + i * 2 * Row<N>::kWidth : nullptr);
      row.finish(its_slots, Velocities(velocities));
    }
  }
}

template <bool Bounces>
auto solver_for(size_t width) {
  return width == kLanes       ? solve_bundles<1, Bounces>
         : width == 2 * kLanes ? solve_bundles<2, Bounces>
                               : solve_bundles<kMostVectors, Bounces>;
}

void solve_rows_here(float* fields, const int* slots, size_t rows, size_t width, Velocity* velocities,
                     int iterations, size_t slot_vectors, const float* rebounds) {
  (rebounds == nullptr ? solver_for<false>(width) : solver_for<true>(width))(
      fields, slots, rows, velocities, iterations, slot_vectors, rebounds);
}

}  // namespace
}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace roost::wide {

HWY_EXPORT(lanes_here);
HWY_EXPORT(solve_rows_here);

size_t kernel_lanes() {
  [[maybe_unused]] static const bool kNarrowed = [] {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): Roost sets no variable
    if (const char* value = std::getenv("ROOST_NO_AVX512"); value != nullptr && *value != 0)
      hwy::DisableTargets(HWY_AVX2 - 1);
    return true;
  }();
  return HWY_DYNAMIC_DISPATCH(lanes_here)();
}

void solve_rows(float* fields, const int* slots, size_t rows, size_t width, Velocity* velocities,
                int iterations, size_t slot_vectors, const float* rebounds) {
  HWY_DYNAMIC_DISPATCH(solve_rows_here)
  (fields, slots, rows, width, velocities, iterations, slot_vectors, rebounds);
}

}  // namespace roost::wide
#endif
