#include "models/architect_network.h"

#include <fmt/format.h>
#include "core/vectorise.h"

namespace roost {

namespace {

/// `columns` is a multiple of 16.
ROOST_VECTORISED void matrix_times_vector(const float* matrix, const float* x, int64_t rows, int64_t columns,
                                          float* result) {
  typedef float Eight __attribute__((vector_size(32), aligned(4), may_alias));  // NOLINT(modernize-use-using)
  const auto* in = reinterpret_cast<const Eight*>(x);
  const auto* weights = reinterpret_cast<const Eight*>(matrix);
  for (int64_t row = 0; row < rows; ++row) {
    Eight even{};
    Eight odd{};
    for (int64_t i = 0; i < columns / 8; i += 2, weights += 2) {
      even += weights[0] * in[i];
      odd += weights[1] * in[i + 1];
    }
    even += odd;
    result[row] = ((even[0] + even[4]) + (even[1] + even[5])) + ((even[2] + even[6]) + (even[3] + even[7]));
  }
}

}  // namespace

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

// Sampling multiplies one vector at a time, which LibTorch's MKL does without AVX on AMD's processors.
torch::Tensor ArchitectNetwork::product(const torch::Tensor& x, const torch::Tensor& matrix) const {
  if (!c10::InferenceMode::is_enabled() || !x.is_cpu() || x.numel() != matrix.size(1) || !x.is_contiguous())
    return torch::linear(x, matrix);
  c10::DimVector sizes(x.sizes());
  sizes.back() = matrix.size(0);
  torch::Tensor result = torch::empty(sizes);
  matrix_times_vector(matrix.data_ptr<float>(), x.data_ptr<float>(), matrix.size(0), matrix.size(1),
                      result.data_ptr<float>());
  return result;
}

torch::Tensor ArchitectNetwork::embedded(const Bags& bags) const {
  const auto on_device = [&](const std::vector<int32_t>& numbers) {
    const torch::Tensor tensor = torch::empty({std::ssize(numbers)}, torch::kInt);
    std::ranges::copy(numbers, tensor.data_ptr<int32_t>());
    return tensor.to(device());
  };
  return std::get<0>(torch::embedding_bag(codes_, on_device(bags.tokens), on_device(bags.starts)));
}

torch::Tensor ArchitectNetwork::states(const torch::Tensor& views, const torch::Tensor& visible,
                                       double dropout, Cache* cache) const {
  return product(attend(normed(views), visible, dropout, cache), from_state_);
}

torch::Tensor ArchitectNetwork::thoughts(const torch::Tensor& states, const torch::Tensor& contexts,
                                         const torch::Tensor& topics) const {
  const torch::Tensor first =
      (states + product(normed(contexts), from_context_) + torch::embedding(topic_codes_, topics)).relu_();
  return normed(first + product(first, deepen_).relu_());
}

torch::Tensor ArchitectNetwork::weights(Topic topic, const torch::Tensor& thoughts) const {
  const auto i = static_cast<size_t>(topic);
  return product(thoughts, outputs_[i]).to(torch::kFloat) + biases_[i];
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
