#pragma once

#include <cmath>
#include <cstdint>

namespace roost::player {

struct Sines {
  float sine;
  float cosine;
};

/// The results of glibc's sinf and cosf, on which the last bits of every game depend. The series is that of
/// physics/wide/sines.h, without fused operations, since WebAssembly has none.
inline Sines sines_of(float angle) {
  const double quarters = std::nearbyint(angle * 0x1.45F306DC9C883p-1);
  // A quarter turn in two parts, so that each product is exact. Beyond 120, glibc uses more of its digits.
  const double rest = std::abs(angle) < 120 ? 0x1.0B46p-34 : 0x1.0B4611A626331p-34;
  const double x = (angle - quarters * 0x1.921FB544p0) - quarters * rest;
  const double x2 = x * x;
  const double x3 = x2 * x;
  const double x4 = x2 * x2;
  const auto sine = static_cast<float>(x3 * x2 * (x2 * -0x1.994eb3774cf24p-13 + 0x1.1107605230bc4p-7) +
                                       (x3 * -0x1.555545995a603p-3 + x));
  const auto cosine = static_cast<float>(x4 * x2 * (x2 * 0x1.99343027bf8c3p-16 - 0x1.6c087e89a359dp-10) +
                                         (x4 * 0x1.55553e1068f19p-5 + (x2 * -0x1.ffffffd0c621cp-2 + 1)));
  if (angle == 0) return {angle, 1};
  switch (static_cast<uint64_t>(static_cast<int64_t>(quarters)) % 4) {
    case 0:
      return {sine, cosine};
    case 1:
      return {cosine, -sine};
    case 2:
      return {-sine, -cosine};
    default:
      return {-cosine, sine};
  }
}

}  // namespace roost::player
