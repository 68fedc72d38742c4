#include "models/architect_network.h"

#include <fmt/format.h>

#include "models/transfer.h"

namespace roost {

using architect::kTopicCount;
using architect::Topic;

ArchitectNetwork::ArchitectNetwork(const Architecture& architecture) : Attention(architecture) {
  const int64_t width = architecture.channels;
  const int64_t head = width * 3 / 2;
  codes_ =
      register_parameter("codes", torch::randn({static_cast<int64_t>(architect::token_count()), width}) / 8);
  add_layers(architecture);
  from_state_ = add_matrix("from_state", head, width);
  from_context_ = add_matrix("from_context", head, width);
  topic_codes_ = register_parameter("topic_codes", torch::randn({kTopicCount, head}) / 2);
  deepen_ = add_matrix("deepen", head, head);
  for (size_t topic = 0; topic < kTopicCount; ++topic) {
    const auto values = static_cast<int64_t>(values_of(static_cast<Topic>(topic)));
    outputs_.push_back(add_matrix(fmt::format("topic{}_out", topic), values, head, 0.05));
    biases_.push_back(register_parameter(fmt::format("topic{}_bias", topic), torch::zeros(values)));
  }
}

torch::Tensor ArchitectNetwork::embedded(const Bags& bags) const {
  const auto on_device = [&](const std::vector<int32_t>& numbers) {
    const torch::Tensor tensor = torch::empty({std::ssize(numbers)}, torch::kInt);
    std::ranges::copy(numbers, tensor.data_ptr<int32_t>());
    return sent(tensor, device());
  };
  return std::get<0>(torch::embedding_bag(codes_, on_device(bags.tokens), on_device(bags.starts)));
}

torch::Tensor ArchitectNetwork::states(const torch::Tensor& views, const torch::Tensor& visible,
                                       double dropout, Cache* cache) const {
  return torch::linear(attend(normed(views), visible, dropout, cache), from_state_);
}

torch::Tensor ArchitectNetwork::thoughts(const torch::Tensor& states, const torch::Tensor& contexts,
                                         const torch::Tensor& topics) const {
  const torch::Tensor first =
      (states + torch::linear(normed(contexts), from_context_) + torch::embedding(topic_codes_, topics))
          .relu_();
  return normed(first + torch::linear(first, deepen_).relu_());
}

torch::Tensor ArchitectNetwork::weights(Topic topic, const torch::Tensor& thoughts) const {
  const auto i = static_cast<size_t>(topic);
  return torch::linear(thoughts, outputs_[i]).to(torch::kFloat) + biases_[i];
}

void ArchitectNetwork::rename_themes(const std::vector<int64_t>& from) {
  // The themes are the first tokens.
  static_assert(Topic::Theme == Topic{});
  const torch::NoGradGuard no_gradients;
  for (const torch::Tensor& rows : {codes_, outputs_.front(), biases_.front()})
    rows.slice(0, 0, std::ssize(from)).copy_(rows.index_select(0, torch::tensor(from).to(device())));
}

std::vector<torch::Tensor> ArchitectNetwork::inner_weights() const {
  std::vector<torch::Tensor> weights = layer_weights();
  weights.insert(weights.end(), {from_state_, from_context_, deepen_});
  return weights;
}

std::vector<torch::Tensor> ArchitectNetwork::outer_weights() const {
  std::vector<torch::Tensor> weights = outputs_;
  weights.insert(weights.end(), biases_.begin(), biases_.end());
  weights.insert(weights.end(), {codes_, topic_codes_});
  return weights;
}

}  // namespace roost
