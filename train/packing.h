#pragma once

#include <torch/types.h>

#include <vector>

namespace roost {

/// Sequences laid end to end in rows of one length, so that little of the work is padding.
struct Packing {
  explicit Packing(std::vector<int64_t> sequence_lengths);

  /// rows × 1 × length × length: a step sees itself and the earlier ones of its sequence.
  [[nodiscard]] torch::Tensor visible(torch::Device device) const;

  std::vector<int64_t> lengths;
  int64_t rows = 0;
  /// A multiple of this. With multiples of 64, attention gives NaN on an H100 from PyTorch 2.11 on.
  int64_t length = 128;
  /// Where each sequence starts, counted through all rows.
  std::vector<int64_t> starts;
};

/// A loss that was worked out by hand, as a tensor with that value and that gradient with respect to
/// `weights`.
torch::Tensor known_loss(double value, const torch::Tensor& weights, const torch::Tensor& gradient);

}  // namespace roost
