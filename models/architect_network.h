#pragma once

#include "builder/architect/question.h"
#include "models/attention.h"

namespace roost {

/// Sets of tokens, each of which the network sees as the sum of their codes.
struct Bags {
  std::vector<architect::Token> tokens;
  std::vector<int32_t> starts;

  void add(std::span<const architect::Token> bag) {
    starts.push_back(static_cast<int32_t>(tokens.size()));
    tokens.insert(tokens.end(), bag.begin(), bag.end());
  }
};

/// The architect's network. A transformer gives a state for each step. From that and the step's earlier
/// answers, a small head gives the weights of the next question's traits.
class ArchitectNetwork : public Attention {
 public:
  explicit ArchitectNetwork(const Architecture& architecture);

  /// A row for each bag.
  [[nodiscard]] torch::Tensor embedded(const Bags& bags) const;
  /// From embedded views, with the shapes and meanings of `attend`.
  [[nodiscard]] torch::Tensor states(const torch::Tensor& views, const torch::Tensor& visible, double dropout,
                                     Cache* cache = nullptr) const;
  /// A row for each question, from its step's state, its embedded context and its topic's number.
  [[nodiscard]] torch::Tensor thoughts(const torch::Tensor& states, const torch::Tensor& contexts,
                                       const torch::Tensor& topics) const;
  [[nodiscard]] torch::Tensor weights(architect::Topic topic, const torch::Tensor& thoughts) const;

  /// Gives theme i what was learnt for theme `from[i]`.
  void rename_themes(const std::vector<int64_t>& from);

  /// The matrices between hidden layers, and all other parameters.
  [[nodiscard]] std::vector<torch::Tensor> inner_weights() const;
  [[nodiscard]] std::vector<torch::Tensor> outer_weights() const;
  [[nodiscard]] torch::Device device() const { return codes_.device(); }

 private:
  torch::Tensor codes_;
  torch::Tensor from_state_;
  torch::Tensor from_context_;
  torch::Tensor topic_codes_;
  torch::Tensor deepen_;
  /// By topic.
  std::vector<torch::Tensor> outputs_;
  std::vector<torch::Tensor> biases_;
};

}  // namespace roost
