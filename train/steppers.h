#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "train/gan.h"

namespace roost {

/// The thesis's "train stepper": a loss, and the way it updates both networks on one batch.
struct Stepper {
  std::string_view name;
  /// `step` counts from the end of the warm start.
  Losses (*step)(Gan& gan, const Batch& batch, int64_t step);
  /// The parts of the critic's loss that it reports.
  std::vector<std::string> terms = {};
};

const std::vector<Stepper>& steppers();

/// WGAN-GP's penalty: the mean of (|∇ critic| - 1)² at `fractions` of the way from `fake` to `real`.
/// It can be differentiated with respect to the critic's weights.
torch::Tensor gradient_penalty(const std::function<torch::Tensor(const torch::Tensor&)>& critic,
                               const torch::Tensor& real, const torch::Tensor& fake,
                               const torch::Tensor& fractions);

// The rows of `steppers()`.
/// Goodfellow et al.'s cross-entropy, with the generator's non-saturating form.
Losses original_step(Gan& gan, const Batch& batch, int64_t step);
Losses clipped_wasserstein_step(Gan& gan, const Batch& batch, int64_t step);
Losses penalised_wasserstein_step(Gan& gan, const Batch& batch, int64_t step);
/// Each real picture should outscore the generated one that it is paired with. Zero-centred gradient
/// penalties on both keep the game stable.
Losses relativistic_step(Gan& gan, const Batch& batch, int64_t step);

}  // namespace roost
