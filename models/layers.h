#pragma once

#include <torch/nn/modules/activation.h>
#include <torch/nn/modules/batchnorm.h>
#include <torch/nn/modules/container/functional.h>
#include <torch/nn/modules/container/sequential.h>
#include <torch/nn/modules/conv.h>
#include <torch/nn/modules/linear.h>
#include <torch/nn/modules/normalization.h>

#include "models/convolution.h"
#include "models/networks.h"

// Building blocks that the network families share.
namespace roost {

torch::nn::LeakyReLU leaky_relu(double slope = 0.2);

/// Reads each row of a matrix as a channels-last picture, without copying.
torch::nn::Functional to_picture(int64_t channels, int64_t height, int64_t width);
/// The reverse.
torch::nn::Functional to_vector();

/// Layer normalisation over the channels of each pixel, as Keras does it.
class PixelNorm : public torch::nn::Module {
 public:
  explicit PixelNorm(int64_t channels);
  torch::Tensor forward(const torch::Tensor& pictures);

 private:
  torch::Tensor weight_;
  torch::Tensor bias_;
};

/// A network that runs the layers in turn and ignores conditions. Its weights start as Keras's do: Glorot's
/// uniform distribution, and no bias.
NetworkPtr keras_network(const torch::nn::Sequential& layers);

}  // namespace roost
