#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace roost {

/// Mixes `value` into `hash`. Not cryptographic.
uint64_t mix_hash(uint64_t hash, uint64_t value);

/// A stream of random numbers (xoshiro256**). The distributions are written out because those of the
/// standard library differ between its versions, and a seed must mean the same on every machine.
/// Give each work item its own stream: one stream is not thread-safe.
class Random {
 public:
  explicit Random(uint64_t seed, uint64_t stream = 0);

  uint64_t bits() {
    const auto rotate = [](uint64_t x, unsigned k) { return (x << k) | (x >> (64U - k)); };
    const uint64_t result = rotate(state_[1] * 5, 7) * 9;
    const uint64_t shifted = state_[1] << 17U;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= shifted;
    state_[3] = rotate(state_[3], 45);
    return result;
  }

  /// From 0 up to, but not including, 1.
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// From 0 to `count` - 1.
  size_t index(size_t count) { return static_cast<size_t>(uniform() * static_cast<double>(count)); }
  /// Both ends are included.
  int integer(int low, int high) { return low + static_cast<int>(uniform() * (high - low + 1)); }
  bool chance(double probability) { return uniform() < probability; }
  /// Mean 0, deviation 1.
  double normal();
  /// An index, drawn in proportion to its weight. At least one weight must be positive.
  size_t weighted(std::span<const double> weights);

  template <class Items>
  const auto& pick(const Items& items) {
    return items[index(items.size())];
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[index(i)]);
  }

 private:
  std::array<uint64_t, 4> state_{};
};

}  // namespace roost
