#include "models/transformer.h"

#include <algorithm>
#include <cmath>

#include "builder/places.h"
#include "builder/view.h"
#include "core/error.h"

namespace roost {
namespace {

constexpr int64_t kHeadWidth = 32;

torch::Tensor normed(const torch::Tensor& x) { return torch::layer_norm(x, {x.size(-1)}); }

}  // namespace

Transformer::Transformer(const Architecture& architecture) {
  const int64_t width = architecture.channels;
  if (width < kHeadWidth || width > 1024 || width % kHeadWidth != 0 || architecture.layers < 1 ||
      architecture.layers > 24) {
    throw UsageError("the builder needs 1 to 24 layers, and a multiple of {} channels up to 1024",
                     kHeadWidth);
  }
  const auto matrix = [&](const std::string& name, int64_t outputs, int64_t inputs, double gain = 1) {
    return register_parameter(name, torch::randn({outputs, inputs}) * (gain / std::sqrt(inputs)));
  };
  input_ = matrix("input", width, builder::kViewSize, 2);
  for (int i = 0; i < architecture.layers; ++i) {
    const std::string name = fmt::format("layer{}_", i);
    layers_.push_back({matrix(name + "attend", 3 * width, width), matrix(name + "gather", width, width, 0.2),
                       matrix(name + "widen", 4 * width, width),
                       matrix(name + "narrow", width, 4 * width, 0.2)});
  }
  choose_ = matrix("choose", builder::kMoveCount + builder::kPaintCount, width, 0.1);
  choice_bias_ = register_parameter("choice_bias", torch::zeros(choose_.size(0)));
  move_codes_ = register_parameter("move_codes", torch::randn({builder::kMoveCount, 2 * width}) / 2);
  place_hidden_ = matrix("place_hidden", 2 * width, width);
  place_out_ = matrix("place_out", builder::kTraitValues, 2 * width, 0.1);
  place_bias_ = register_parameter("place_bias", torch::zeros(place_out_.size(0)));
}

torch::Tensor Transformer::run(const torch::Tensor& views, const torch::Tensor& visible, double dropout,
                               Cache* cache) const {
  const auto thinned = [&](const torch::Tensor& x) { return torch::dropout(x, dropout, true); };
  torch::Tensor x = torch::linear(views, input_).to(torch::kFloat);
  for (size_t i = 0; i < layers_.size(); ++i) {
    const Layer& layer = layers_[i];
    // Queries, keys and values, each rows × heads × steps × kHeadWidth.
    std::vector<torch::Tensor> parts =
        torch::linear(normed(x), layer.attend).unflatten(2, {-1, kHeadWidth}).transpose(1, 2).chunk(3, 1);
    if (cache != nullptr) {
      auto& [keys, values] = (*cache)[i];
      parts[1] = keys = keys.defined() ? torch::cat({keys, parts[1]}, 2) : parts[1];
      parts[2] = values = values.defined() ? torch::cat({values, parts[2]}, 2) : parts[2];
    }
    const torch::Tensor seen = torch::scaled_dot_product_attention(
        parts[0], parts[1], parts[2], visible.defined() ? std::optional(visible) : std::nullopt);
    x = x + thinned(torch::linear(seen.transpose(1, 2).flatten(2), layer.gather));
    x = x + thinned(torch::linear(torch::linear(normed(x), layer.widen).relu_(), layer.narrow));
  }
  return normed(x);
}

torch::Tensor Transformer::states(const torch::Tensor& views, const torch::Tensor& visible,
                                  double dropout) const {
  return run(views, visible, dropout, nullptr);
}

torch::Tensor Transformer::next_states(const torch::Tensor& views, Cache& cache) const {
  cache.resize(layers_.size());
  return run(views.unsqueeze(1), {}, 0, &cache).squeeze(1);
}

torch::Tensor Transformer::logits(const torch::Tensor& states) const {
  return torch::linear(states, choose_, choice_bias_).to(torch::kFloat);
}

torch::Tensor Transformer::trait_weights(const torch::Tensor& states, const torch::Tensor& moves) const {
  const torch::Tensor hidden = torch::linear(states, place_hidden_) + torch::embedding(move_codes_, moves);
  return torch::linear(hidden.relu(), place_out_, place_bias_).to(torch::kFloat);
}

std::vector<torch::Tensor> Transformer::inner_weights() const {
  std::vector<torch::Tensor> weights = {place_hidden_};
  for (const Layer& layer : layers_)
    weights.insert(weights.end(), {layer.attend, layer.gather, layer.widen, layer.narrow});
  return weights;
}

std::vector<torch::Tensor> Transformer::outer_weights() const {
  return {input_, choose_, choice_bias_, move_codes_, place_out_, place_bias_};
}

}  // namespace roost
