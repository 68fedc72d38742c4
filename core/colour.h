#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace roost {

struct Colour {
  uint8_t red = 0;
  uint8_t green = 0;
  uint8_t blue = 0;
  bool operator==(const Colour&) const = default;
};

/// From `from` at 0 to `to` at 1.
inline Colour blend(Colour from, Colour to, double amount) {
  const auto mix = [&](double a, double b) {
    return static_cast<uint8_t>(std::lround(std::lerp(a, b, std::clamp(amount, 0.0, 1.0))));
  };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

}  // namespace roost
