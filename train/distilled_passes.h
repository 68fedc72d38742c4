#pragma once

#include "models/denoiser.h"

namespace roost {

/// The mean of the clean pictures that a denoiser expects, if its logits are multiplied by `sharpness`.
torch::Tensor expected_pictures(const Denoised& guess, double sharpness = 1);

/// How a distilled GAN draws while it is trained. inference/distilled.cpp does the same without gradients.
class DistilledPasses {
 public:
  DistilledPasses(const Architecture& architecture, const Raster& raster, int passes, torch::Device device);

  [[nodiscard]] const std::vector<float>& signals() const { return signals_; }

  /// The pictures after so many passes, from N × latent values of noise. They are as sharp as a sampler's.
  /// Those would have hardly any gradient, so they get that of the last pass before it was sharpened.
  [[nodiscard]] torch::Tensor draw(const Denoiser& network, const torch::Tensor& latents,
                                   const torch::Tensor& conditions, const Window& window, int passes) const;

 private:
  bool symmetric_;
  std::vector<float> signals_;
  /// passes × 2 × layers × the canvas.
  torch::Tensor sources_;
};

}  // namespace roost
