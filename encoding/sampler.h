#pragma once

#include <array>
#include <cstdint>
#include <memory>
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
  /// Its number of pigs was asked for, and not only drawn. A diffusion model then insists on it.
  bool counts_pigs = false;
};

/// From `from` at 0 to `to` at 1. The noise goes along an arc, which keeps its usual length.
Latent interpolate(const Latent& from, const Latent& to, double amount);

/// What can be asked of a diffusion model besides its conditions. A distilled GAN takes only `steps`.
struct Steering {
  /// The passes through the network. More take longer, and give better structures.
  int steps = 22;
  /// A tensor of which it is to fill in the cells that are NaN. If it is empty, the model draws them all.
  Tensor given = {};
};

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

  /// kBatch; or 1 if it draws each sample by itself, so that a batch saves nothing.
  [[nodiscard]] virtual size_t batch() const { return kBatch; }

  /// False if `draw` ignores them, and `latent` the controls.
  [[nodiscard]] virtual bool takes_conditions() const { return true; }

  /// The same model, steered. Throws a UsageError unless it is a diffusion model or a distilled GAN.
  [[nodiscard]] virtual std::unique_ptr<Sampler> steered(const Steering& /*steering*/) const {
    throw UsageError("only a diffusion model takes steps, or fills in a tensor");
  }

  /// The samples from `number` × `batch()` up to the next multiple.
  [[nodiscard]] std::vector<Tensor> draw_batch(uint64_t seed, uint64_t number,
                                               const Controls& controls = {}) const {
    std::vector<Latent> latents;
    for (size_t i = 0; i < batch(); ++i) latents.push_back(latent(seed, number * batch() + i, controls));
    return draw(latents);
  }
};

}  // namespace roost
