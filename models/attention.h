#pragma once

#include <torch/nn/module.h>
#include <torch/types.h>

#include <vector>

#include "inference/architecture.h"

namespace roost {

/// The layers of a causal transformer, for the builder and the architect to put their inputs and outputs on.
class Attention : public torch::nn::Module {
 public:
  /// Each layer's keys and values for the steps so far.
  using Cache = std::vector<std::pair<torch::Tensor, torch::Tensor>>;

 protected:
  /// `channels` is its width. Throws a UsageError for sizes out of range.
  explicit Attention(const Architecture& architecture);

  /// These register weights, which come from LibTorch's global random state.
  torch::Tensor add_matrix(const std::string& name, int64_t outputs, int64_t inputs, double gain = 1);
  void add_layers(const Architecture& architecture);
  [[nodiscard]] std::vector<torch::Tensor> layer_weights() const;

  /// `x` is rows × steps × width, and `visible` rows × 1 × steps × steps. With a cache, `x` is one more step.
  [[nodiscard]] torch::Tensor attend(torch::Tensor x, const torch::Tensor& visible, double dropout,
                                     Cache* cache) const;

 private:
  struct Layer {
    torch::Tensor qkv;
    torch::Tensor out_proj;
    torch::Tensor widen;
    torch::Tensor narrow;
  };

  std::vector<Layer> layers_;
};

inline torch::Tensor normed(const torch::Tensor& x) { return torch::layer_norm(x, {x.size(-1)}); }

/// A network's result, on the CPU. Throws if it is not finite.
std::vector<float> finite_values(const torch::Tensor& result);

}  // namespace roost
