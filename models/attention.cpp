#include "models/attention.h"

#include <cmath>

#include <numeric>
#include "core/error.h"

namespace roost {
namespace {

constexpr int64_t kHeadWidth = 32;

}  // namespace

Attention::Attention(const Architecture& architecture) {
  const int64_t width = architecture.channels;
  if (width < kHeadWidth || width > 1024 || width % kHeadWidth != 0 || architecture.layers < 1 ||
      architecture.layers > 24) {
    throw UsageError("the {} needs 1 to 24 layers, and a multiple of {} channels up to 1024",
                     architecture.name == "architect" ? "architect" : "builder", kHeadWidth);
  }
}

torch::Tensor Attention::add_matrix(const std::string& name, int64_t outputs, int64_t inputs, double gain) {
  return register_parameter(name, torch::randn({outputs, inputs}) * (gain / std::sqrt(inputs)));
}

void Attention::add_layers(const Architecture& architecture) {
  const int64_t width = architecture.channels;
  for (int i = 0; i < architecture.layers; ++i) {
    const std::string name = fmt::format("layer{}_", i);
    layers_.push_back(
        {add_matrix(name + "attend", 3 * width, width), add_matrix(name + "gather", width, width, 0.2),
         add_matrix(name + "widen", 4 * width, width), add_matrix(name + "narrow", width, 4 * width, 0.2)});
  }
}

std::vector<torch::Tensor> Attention::layer_weights() const {
  std::vector<torch::Tensor> weights;
  for (const Layer& layer : layers_)
    weights.insert(weights.end(), {layer.qkv, layer.out_proj, layer.widen, layer.narrow});
  return weights;
}

torch::Tensor Attention::attend(torch::Tensor x, const torch::Tensor& visible, double dropout,
                                Cache* cache) const {
  const auto thinned = [&](const torch::Tensor& y) { return torch::dropout(y, dropout, true); };
  if (cache != nullptr) cache->resize(layers_.size());
  for (size_t i = 0; i < layers_.size(); ++i) {
    const Layer& layer = layers_[i];
    // Queries, keys and values, each rows × heads × steps × kHeadWidth.
    std::vector<torch::Tensor> parts =
        torch::linear(normed(x), layer.qkv).unflatten(2, {-1, kHeadWidth}).transpose(1, 2).chunk(3, 1);
    if (cache != nullptr) {
      auto& [keys, values] = (*cache)[i];
      parts[1] = keys = keys.defined() ? torch::cat({keys, parts[1]}, 2) : parts[1];
      parts[2] = values = values.defined() ? torch::cat({values, parts[2]}, 2) : parts[2];
    }
    const torch::Tensor seen = torch::scaled_dot_product_attention(
        parts[0], parts[1], parts[2], visible.defined() ? std::optional(visible) : std::nullopt);
    x = x + thinned(torch::linear(seen.transpose(1, 2).flatten(2), layer.out_proj));
    x = x + thinned(torch::linear(torch::linear(normed(x), layer.widen).relu_(), layer.narrow));
  }
  return normed(x);
}

std::vector<float> finite_values(const torch::Tensor& result) {
  const torch::Tensor values = result.cpu().contiguous();
  std::vector<float> all(values.data_ptr<float>(), values.data_ptr<float>() + values.numel());
  if (!std::isfinite(std::reduce(all.begin(), all.end())))
    throw Error("the model gives NaN values; its training has diverged");
  return all;
}

}  // namespace roost
