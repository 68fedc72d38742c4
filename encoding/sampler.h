#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "encoding/encoding.h"
#include "level/metadata.h"

namespace roost {

/// What a conditional model is asked to draw: height and width in units, blocks, pigs.
using Condition = std::array<float, 4>;

inline Condition condition_of(const Metadata& metadata) {
  return {static_cast<float>(metadata.height()), static_cast<float>(metadata.width()),
          static_cast<float>(metadata.blocks), static_cast<float>(metadata.pigs)};
}

/// The input of a generator network.
struct Latent {
  /// Drawn from the standard normal distribution.
  std::vector<float> noise;
  /// Ignored by models that are not conditional.
  Condition condition{};
};

/// From `from` at 0 to `to` at 1. The noise goes along an arc, which keeps its usual length.
Latent interpolate(const Latent& from, const Latent& to, double amount);

/// A source of tensors. It lets decoding and search use a network without knowing LibTorch.
/// Every function is thread-safe.
class Sampler {
 public:
  /// Callers that draw a series keep to batches of this size, starting at its multiples. A network's last
  /// bits can depend on the size of the batch, and this way they depend on nothing but seed and index.
  static constexpr size_t kBatch = 16;

  Sampler() = default;
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  virtual ~Sampler() = default;

  [[nodiscard]] virtual const Encoding& encoding() const = 0;
  /// The input for sample `index` of the series that `seed` starts. Throws if the model cannot serve
  /// `controls`.
  [[nodiscard]] virtual Latent latent(uint64_t seed, uint64_t index, const Controls& controls) const = 0;
  [[nodiscard]] virtual std::vector<Tensor> draw(std::span<const Latent> latents) const = 0;
  /// How real the critic finds what `draw` gives: higher is more real, on a scale of its own.
  [[nodiscard]] virtual std::vector<float> critic_scores(std::span<const Latent> latents) const = 0;

  /// The samples from `batch` × kBatch up to the next multiple.
  [[nodiscard]] std::vector<Tensor> draw_batch(uint64_t seed, uint64_t batch,
                                               const Controls& controls = {}) const {
    std::vector<Latent> latents;
    for (size_t i = 0; i < kBatch; ++i) latents.push_back(latent(seed, batch * kBatch + i, controls));
    return draw(latents);
  }
};

}  // namespace roost
