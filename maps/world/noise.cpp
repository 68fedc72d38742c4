#include "maps/world/noise.h"

#include <algorithm>

#define STB_PERLIN_IMPLEMENTATION
#include <stb/stb_perlin.h>

namespace roost {

double Noise::operator()(double x, double y) const {
  const float value = stb_perlin_noise3_seed(static_cast<float>(x_ + x / scale_),
                                             static_cast<float>(y_ + y / scale_), 0, 0, 0, 0, seed_);
  // A plane through the lattice keeps within about ±0.75.
  return std::clamp(0.5 + value / 1.5, 0.0, 1.0);
}

}  // namespace roost
