#include "encoding/sampler.h"

#include <cmath>
#include <numbers>

namespace roost {

Latent interpolate(const Latent& from, const Latent& to, double amount) {
  if (amount >= 1 || from.noise == to.noise) return to;
  Latent between = from;
  const double angle = amount * std::numbers::pi / 2;
  for (size_t i = 0; i < from.noise.size(); ++i)
    between.noise[i] = static_cast<float>(std::cos(angle) * from.noise[i] + std::sin(angle) * to.noise.at(i));
  for (size_t i = 0; i < from.condition.size(); ++i)
    between.condition[i] = std::lerp(from.condition[i], to.condition[i], static_cast<float>(amount));
  return between;
}

}  // namespace roost
