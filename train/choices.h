#pragma once

#include <torch/types.h>

#include <functional>
#include <span>

namespace roost {

/// A question to the builder or the architect. An option's score is the sum of its traits' weights.
struct Choice {
  /// Of the weights.
  int64_t row;
  size_t options;
  size_t taken;
  /// Every option of every choice in one loss has equally many.
  std::function<std::span<const uint16_t>(size_t option)> traits;
};

/// The summed cross-entropy of the choices, each of which has a row of `weights` to itself.
torch::Tensor choice_loss(const torch::Tensor& weights, std::span<const Choice> choices);

}  // namespace roost
