#include "models/layers.h"

#include <torch/nn/init.h>

namespace roost {
namespace {

class PlainNetwork : public Network {
 public:
  explicit PlainNetwork(const torch::nn::Sequential& layers) : layers_(register_module("layers", layers)) {}

  torch::Tensor forward(const torch::Tensor& input, const torch::Tensor& /*conditions*/) override {
    return layers_->forward(input.dim() == 4 ? input.contiguous(torch::MemoryFormat::ChannelsLast) : input);
  }

 private:
  torch::nn::Sequential layers_;
};

}  // namespace

torch::nn::LeakyReLU leaky_relu(double slope) {
  return torch::nn::LeakyReLU(torch::nn::LeakyReLUOptions().negative_slope(slope));
}

torch::nn::Functional to_picture(int64_t channels, int64_t height, int64_t width) {
  return torch::nn::Functional([=](const torch::Tensor& rows) {
    return rows.reshape({-1, height, width, channels}).permute({0, 3, 1, 2});
  });
}

torch::nn::Functional to_vector() {
  return torch::nn::Functional([](const torch::Tensor& pictures) {
    return pictures.permute({0, 2, 3, 1}).flatten(1);
  });
}

PixelNorm::PixelNorm(int64_t channels)
    : weight_(register_parameter("weight", torch::ones({channels}))),
      bias_(register_parameter("bias", torch::zeros({channels}))) {}

torch::Tensor PixelNorm::forward(const torch::Tensor& pictures) {
  constexpr double kKerasEpsilon = 1e-3;
  return torch::layer_norm(pictures.permute({0, 2, 3, 1}), {pictures.size(1)}, weight_, bias_, kKerasEpsilon)
      .permute({0, 3, 1, 2});
}

NetworkPtr keras_network(const torch::nn::Sequential& layers) {
  for (const auto& weights : layers->named_parameters()) {
    if (weights->dim() > 1) torch::nn::init::xavier_uniform_(*weights);
    if (weights.key().ends_with("bias")) torch::nn::init::zeros_(*weights);
  }
  return std::make_shared<PlainNetwork>(layers);
}

}  // namespace roost
