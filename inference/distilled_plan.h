#pragma once

#include <array>
#include <vector>

#include "inference/diffusion_plan.h"

// What the training and the sampling of a distilled GAN share. It includes no LibTorch header.
namespace roost::distilled {

inline constexpr int kMostPasses = 4;
/// A pass multiplies its logits by this, so that it passes on a decision and no blur.
inline constexpr float kSharpness = 8;

/// Throws a UsageError for a size of the latent that `noise_sources` cannot serve.
inline void check_latent(int size) {
  if (size < 2 || size > 4096) throw UsageError("a distilled GAN needs a latent of 2 to 4096 values");
}

/// The network needs a picture of noise for each pass, which is far more values than a search can handle. So
/// each is the sum of two values of the latent, once that has been scaled to a mean square of a half. An
/// index from `latent` on stands for the negative of a value. The pairs are in the order of passes, layers
/// and the canvas's cells, so a cell keeps its noise when the window grows.
inline std::vector<std::array<uint16_t, 2>> noise_sources(int latent, size_t passes, const Raster& raster) {
  std::vector<std::array<uint16_t, 2>> pairs(passes * kDenoiserLayers * raster.height * raster.width);
  const auto size = static_cast<uint64_t>(latent);
  for (size_t i = 0; i < pairs.size(); ++i) {
    const uint64_t bits = mix_hash(size, i);
    const uint64_t first = ((bits & 0xFFFFFFU) * size) >> 24U;
    const uint64_t other = (((bits >> 24U) & 0xFFFFFFU) * (size - 1)) >> 24U;
    pairs[i] = {static_cast<uint16_t>(first + (bits >> 63U) * size),
                static_cast<uint16_t>(other + (other >= first ? 1 : 0) + ((bits >> 62U) & 1U) * size)};
  }
  return pairs;
}

}  // namespace roost::distilled
