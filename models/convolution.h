#pragma once

#include <torch/nn/module.h>
#include <torch/nn/pimpl.h>

namespace roost {

/// A 4 × 4 convolution of stride 2, or its transpose, on channels-last pictures with even sides. Its weights,
/// their first values and its results are those of PyTorch's Conv2d or ConvTranspose2d with a padding of 1.
/// Only the second derivative, which a gradient penalty needs, is computed in another and faster way.
/// With a `kernel` of 5, it pads as Keras's "same" does: one cell before, and two after.
class ConvolutionImpl : public torch::nn::Module {
 public:
  enum class Direction { Halve, Double };

  ConvolutionImpl(Direction direction, int64_t in, int64_t out, bool bias, int64_t kernel = 4);
  torch::Tensor forward(const torch::Tensor& pictures);

 private:
  Direction direction_;
  torch::Tensor weight_;
  torch::Tensor bias_;
};
TORCH_MODULE(Convolution);

Convolution halving_convolution(int64_t in, int64_t out, bool bias);
Convolution doubling_convolution(int64_t in, int64_t out, bool bias);

}  // namespace roost
