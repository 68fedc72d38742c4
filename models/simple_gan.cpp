// The thesis's Simple GAN, which has 64 channels and 256 noise values. Slopes and norms are Keras's defaults.
#include <torch/nn/modules/dropout.h>

#include "models/layers.h"

namespace roost {
namespace {

constexpr double kKerasSlope = 0.3;

torch::nn::ConvTranspose2d wide_transposed(int64_t in, int64_t out, int64_t stride) {
  return torch::nn::ConvTranspose2d(torch::nn::ConvTranspose2dOptions(in, out, 5)
                                        .stride(stride)
                                        .padding(2)
                                        .output_padding(stride - 1)
                                        .bias(false));
}

torch::nn::AnyModule wide_doubling(const Architecture& architecture, int64_t in, int64_t out) {
  if (!architecture.as_published) return torch::nn::AnyModule(wide_transposed(in, out, 2));
  return torch::nn::AnyModule(Convolution(ConvolutionImpl::Direction::Double, in, out, false, 5));
}

torch::nn::AnyModule wide_halving(const Architecture& architecture, int64_t in, int64_t out) {
  if (!architecture.as_published)
    return torch::nn::AnyModule(torch::nn::Conv2d(torch::nn::Conv2dOptions(in, out, 5).stride(2).padding(2)));
  return torch::nn::AnyModule(Convolution(ConvolutionImpl::Direction::Halve, in, out, true, 5));
}

torch::nn::BatchNormOptions keras_norm(int64_t channels) {
  return torch::nn::BatchNormOptions(channels).momentum(0.01).eps(1e-3);
}

}  // namespace

NetworkPtr simple_generator(const Architecture& architecture, const NetworkShape& shape) {
  require_multiples(architecture, shape, 4, 4);
  const int64_t channels = architecture.channels;
  const int64_t features = shape.height / 4 * (shape.width / 4) * 4 * channels;
  return keras_network(torch::nn::Sequential(
      torch::nn::Linear(torch::nn::LinearOptions(architecture.latent, features).bias(false)),
      torch::nn::BatchNorm1d(keras_norm(features)), leaky_relu(kKerasSlope),
      to_picture(4 * channels, shape.height / 4, shape.width / 4),
      wide_transposed(4 * channels, 2 * channels, 1), torch::nn::BatchNorm2d(keras_norm(2 * channels)),
      leaky_relu(kKerasSlope), wide_doubling(architecture, 2 * channels, channels),
      torch::nn::BatchNorm2d(keras_norm(channels)), leaky_relu(kKerasSlope),
      wide_doubling(architecture, channels, shape.layers)));
}

NetworkPtr simple_critic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs) {
  require_multiples(architecture, shape, 4, 4);
  torch::nn::Sequential layers;
  int64_t in = shape.layers;
  for (const int64_t out : {architecture.channels, 2 * architecture.channels}) {
    layers->push_back(wide_halving(architecture, in, out));
    layers->push_back(leaky_relu(kKerasSlope));
    layers->push_back(torch::nn::Dropout(0.3));
    in = out;
  }
  layers->push_back(to_vector());
  layers->push_back(torch::nn::Linear(in * (shape.height / 4) * (shape.width / 4), outputs));
  return keras_network(layers);
}

}  // namespace roost
