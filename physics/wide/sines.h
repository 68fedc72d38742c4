// Sines and cosines in lanes. Highway includes it once for each instruction set.
#if defined(ROOST_WIDE_SINES) == defined(HWY_TARGET_TOGGLE)
#ifdef ROOST_WIDE_SINES
#undef ROOST_WIDE_SINES
#else
#define ROOST_WIDE_SINES
#endif

#include <box2d/b2_math.h>

#include "physics/wide/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {

/// Asks the C library, as Box2D does.
inline HWY_NOINLINE void library_sines(const float* angles, float* sines, float* cosines, float from) {
  for (size_t i = 0; i < kLanes; ++i) {
    if (b2Abs(angles[i]) < from) continue;
    const b2Rot turn(angles[i]);
    sines[i] = turn.s;
    cosines[i] = turn.c;
  }
}

#if HWY_NATIVE_FMA && HWY_HAVE_FLOAT64 && HWY_TARGET != HWY_SCALAR

/// Beyond this angle, glibc goes another way.
inline constexpr float kSeriesLimit = 120;

/// The series of glibc's sinf and cosf, which come from Arm's Optimized Routines (MIT licence): in doubles,
/// around the nearest quarter turn, with fused operations.
HWY_INLINE Pair series_sines(Vector angle) {
  const hn::Half<Tag> half;
  const hn::Rebind<double, hn::Half<Tag>> wide;
  const hn::RebindToSigned<Tag> whole;
  using Half = hn::Vec<hn::Half<Tag>>;
  const auto series = [&](Half some_angles, Half& sine, Half& cosine, Half& quarters) HWY_ATTR {
    const auto of = [&](double value) HWY_ATTR { return hn::Set(wide, value); };
    const auto precise = hn::PromoteTo(wide, some_angles);
    // Adding so much rounds a number to a whole one, which is then in its last bits.
    const auto nearest = hn::MulAdd(precise, of(0x1.45F306DC9C883p-1), of(0x1.8p52)) - of(0x1.8p52);
    quarters = hn::DemoteTo(half, nearest);
    const auto x = hn::NegMulAdd(nearest, of(0x1.921FB54442D18p0), precise);
    const auto x2 = x * x;
    const auto x3 = x2 * x;
    const auto x4 = x2 * x2;
    sine = hn::DemoteTo(
        half, hn::MulAdd(x3 * x2, hn::MulAdd(x2, of(-0x1.994eb3774cf24p-13), of(0x1.1107605230bc4p-7)),
                         hn::MulAdd(x3, of(-0x1.555545995a603p-3), x)));
    cosine = hn::DemoteTo(
        half, hn::MulAdd(x4 * x2, hn::MulAdd(x2, of(0x1.99343027bf8c3p-16), of(-0x1.6c087e89a359dp-10)),
                         hn::MulAdd(x4, of(0x1.55553e1068f19p-5),
                                    hn::MulAdd(x2, of(-0x1.ffffffd0c621cp-2), of(1)))));
  };
  Half low_sine;
  Half low_cosine;
  Half high_sine;
  Half high_cosine;
  Half low_quarters;
  Half high_quarters;
  series(hn::LowerHalf(half, angle), low_sine, low_cosine, low_quarters);
  series(hn::UpperHalf(half, angle), high_sine, high_cosine, high_quarters);
  const Vector sine = hn::Combine(Tag(), high_sine, low_sine);
  const Vector cosine = hn::Combine(Tag(), high_cosine, low_cosine);
  const auto count = hn::BitCast(whole, hn::Combine(Tag(), high_quarters, low_quarters) + all(0x1.8p23F));
  const Mask odd = hn::RebindMask(Tag(), hn::TestBit(count, hn::Set(whole, 1)));
  const auto sign_of = [&](auto number) HWY_ATTR {
    return hn::And(hn::BitCast(Tag(), hn::ShiftLeft<30>(number)), all(-0.0F));
  };
  return {hn::Xor(hn::IfThenElse(odd, cosine, sine), sign_of(count)),
          hn::Xor(hn::IfThenElse(odd, sine, cosine), sign_of(count + hn::Set(whole, 1)))};
}

#else

inline constexpr float kSeriesLimit = 0;
HWY_INLINE Pair series_sines(Vector angle) { return {angle, angle}; }

#endif

/// The sine and cosine: by the series for angles within `limit`, and from the C library for the others.
HWY_INLINE Pair sines_of(Vector angle, float limit) {
  const Pair turn = series_sines(angle);
  if (HWY_LIKELY(hn::AllTrue(Tag(), hn::Abs(angle) < all(limit)))) return turn;
  HWY_ALIGN float values[3][kLanes];  // NOLINT(modernize-avoid-c-arrays)
  hn::Store(angle, Tag(), values[0]);
  hn::Store(turn.x, Tag(), values[1]);
  hn::Store(turn.y, Tag(), values[2]);
  library_sines(values[0], values[1], values[2], limit);
  return {hn::Load(Tag(), values[1]), hn::Load(Tag(), values[2])};
}

}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
