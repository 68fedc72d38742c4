#include "core/random.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace roost {

uint64_t mix_hash(uint64_t hash, uint64_t value) {
  uint64_t z = (hash ^ (hash >> 32U)) * 0xD1342543DE82EF95ULL + value + 0x9E3779B97F4A7C15ULL;
  z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
  return z ^ (z >> 31U);
}

Random::Random(uint64_t seed, uint64_t stream) {
  uint64_t word = mix_hash(mix_hash(0, seed), stream);
  for (uint64_t& part : state_) part = word = mix_hash(word, 1);
}

double Random::normal() {
  const double radius = std::sqrt(-2 * std::log(1 - uniform()));
  return radius * std::cos(2 * std::numbers::pi * uniform());
}

size_t Random::weighted(std::span<const double> weights) {
  double left = uniform() * std::accumulate(weights.begin(), weights.end(), 0.0);
  size_t last_possible = 0;
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] <= 0) continue;
    if (left < weights[i]) return i;
    left -= weights[i];
    last_possible = i;
  }
  return last_possible;
}

}  // namespace roost
