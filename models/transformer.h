#pragma once

#include "models/attention.h"

namespace roost {

/// The builder's network: a causal transformer over views, one for each step of a structure. The views say
/// where each step is, so it needs no code for its place in the sequence.
class Transformer : public Attention {
 public:
  /// `channels` is its width. Throws a UsageError for sizes out of range. The weights come from LibTorch's
  /// global random state.
  explicit Transformer(const Architecture& architecture);

  /// From rows × steps × kViewSize to a state for each step. `visible` is rows × 1 × steps × steps.
  [[nodiscard]] torch::Tensor states(const torch::Tensor& views, const torch::Tensor& visible,
                                     double dropout) const;
  /// The same for one more step of each row.
  [[nodiscard]] torch::Tensor next_states(const torch::Tensor& views, Cache& cache) const;

  /// kMoveCount logits for the next move, and then kPaintCount for the last step's materials.
  [[nodiscard]] torch::Tensor logits(const torch::Tensor& states) const;
  [[nodiscard]] torch::Tensor trait_weights(const torch::Tensor& states, const torch::Tensor& moves) const;

  /// The matrices between hidden layers, and all other parameters.
  [[nodiscard]] std::vector<torch::Tensor> inner_weights() const;
  [[nodiscard]] std::vector<torch::Tensor> outer_weights() const;
  /// Column i is style i's embedding.
  [[nodiscard]] const torch::Tensor& input_weights() const { return input_; }

 private:
  torch::Tensor input_;
  torch::Tensor choose_;
  torch::Tensor choice_bias_;
  torch::Tensor move_codes_;
  torch::Tensor place_hidden_;
  torch::Tensor place_out_;
  torch::Tensor place_bias_;
};

}  // namespace roost
