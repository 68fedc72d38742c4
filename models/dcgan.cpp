// The thesis's deep convolutional GAN. With 32 channels, 128 noise values and 128 × 128 × 5 pictures, the
// generator has 3.84 M parameters and the critic 6.96 M.
#include "models/layers.h"

namespace roost {

NetworkPtr dcgan_generator(const Architecture& architecture, const NetworkShape& shape) {
  require_multiples(architecture, shape, 32, 32);
  int64_t channels = 16 * static_cast<int64_t>(architecture.channels);
  const int64_t height = shape.height / 32;
  const int64_t width = shape.width / 32;
  torch::nn::Sequential layers;
  // A transposed convolution of a single pixel is a dense layer, and that form is faster.
  layers->push_back(torch::nn::Linear(
      torch::nn::LinearOptions(architecture.latent, height * width * channels).bias(false)));
  layers->push_back(to_picture(channels, height, width));
  for (int stage = 0; stage < 5; ++stage, channels /= 2) {
    const bool last = stage == 4;
    layers->push_back(PixelNorm(channels));
    layers->push_back(torch::nn::ReLU());
    layers->push_back(doubling_convolution(channels, last ? shape.layers : channels / 2, last));
  }
  return keras_network(layers);
}

NetworkPtr dcgan_critic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs) {
  require_multiples(architecture, shape, 32, 32);
  torch::nn::Sequential layers;
  int64_t in = shape.layers;
  for (const int64_t factor : {2, 4, 8, 16, 16}) {
    const int64_t out = factor * architecture.channels;
    layers->push_back(halving_convolution(in, out, false));
    if (factor > 2) layers->push_back(PixelNorm(out));
    layers->push_back(leaky_relu());
    in = out;
  }
  // Likewise, a convolution as large as its input is a dense layer.
  layers->push_back(to_vector());
  layers->push_back(
      torch::nn::Linear(torch::nn::LinearOptions(in * (shape.height / 32) * (shape.width / 32), outputs)
                            .bias(!architecture.as_published)));
  return keras_network(layers);
}

}  // namespace roost
