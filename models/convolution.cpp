// A convolution ties three tensors together: the fine pictures, the coarse pictures and the weights. Any two
// give the third, by a convolution, its transpose or the weight gradient, and each derivative of one of these
// is another of them. So derivatives of every order need only those three well-tuned kernels. LibTorch's own
// second derivative takes a slow dilated convolution instead.
#include "models/convolution.h"

#include <ATen/autocast_mode.h>
#include <torch/csrc/autograd/custom_function.h>
#include <torch/types.h>

#include <array>
#include <cmath>

namespace roost {
namespace {

/// In cyclic order: `third(part, a, b)` takes the two parts that follow `part`.
enum Part : int64_t { Fine, Coarse, Weights };

torch::Tensor channels_last(const torch::Tensor& values) {
  return values.contiguous(torch::MemoryFormat::ChannelsLast);
}

/// The weights' gradient as one product of matrices.
torch::Tensor weights_by_product(const torch::Tensor& fine, const torch::Tensor& coarse, int64_t kernel) {
  const torch::Tensor patches = torch::constant_pad_nd(fine.permute({0, 2, 3, 1}), {0, 0, 1, 1, 1, 1})
                                    .unfold(1, kernel, 2)
                                    .unfold(2, kernel, 2)
                                    .permute({0, 1, 2, 4, 5, 3})
                                    .reshape({-1, kernel * kernel * fine.size(1)});
  return coarse.permute({0, 2, 3, 1})
      .reshape({-1, coarse.size(1)})
      .t()
      .mm(patches)
      .view({-1, kernel, kernel, fine.size(1)})
      .permute({0, 3, 1, 2});
}

torch::Tensor third(int64_t part, const torch::Tensor& a, const torch::Tensor& b) {
  if (part == Coarse) return torch::convolution(b, a, {}, {2, 2}, {1, 1}, {1, 1}, false, {0, 0}, 1);
  const auto blank = [&](torch::IntArrayRef sizes) {
    return torch::empty(sizes, a.options(), torch::MemoryFormat::ChannelsLast);
  };
  // Of the tensor that is asked for, the kernel reads only the shape.
  const torch::Tensor& coarse = part == Fine ? a : b;
  // A fine side is twice the coarse one, plus what the kernel has beyond 4.
  const int64_t extra = part == Fine ? b.size(2) - 4 : a.size(2) - 2 * b.size(2);
  // oneDNN's kernel is up to ten times slower on pictures that are smaller than the weights' window.
  if (part == Weights && b.is_cpu() && b.size(2) <= 2 && b.size(3) <= 2)
    return weights_by_product(a, b, 4 + extra);
  const torch::Tensor fine =
      part == Fine ? blank({a.size(0), b.size(1), 2 * a.size(2) + extra, 2 * a.size(3) + extra}) : a;
  const torch::Tensor weights = part == Fine ? b : blank({b.size(1), a.size(1), 4 + extra, 4 + extra});
  const auto results = torch::convolution_backward(coarse, fine, weights, {}, {2, 2}, {1, 1}, {1, 1}, false,
                                                   {0, 0}, 1, {part == Fine, part == Weights, false});
  return part == Fine ? std::get<0>(results) : std::get<1>(results);
}

class Third : public torch::autograd::Function<Third> {
 public:
  static torch::Tensor forward(torch::autograd::AutogradContext* context, const torch::Tensor& a,
                               const torch::Tensor& b, int64_t part) {
    context->save_for_backward({a, b});
    context->saved_data["part"] = part;
    return third(part, channels_last(a), channels_last(b));
  }

  static torch::autograd::variable_list backward(torch::autograd::AutogradContext* context,
                                                 const torch::autograd::variable_list& gradients) {
    const torch::autograd::variable_list saved = context->get_saved_variables();
    const int64_t part = context->saved_data["part"].toInt();
    const torch::Tensor gradient = channels_last(gradients[0]);
    torch::autograd::variable_list results(3);
    if (context->needs_input_grad(0)) results[0] = apply(saved[1], gradient, (part + 1) % 3);
    if (context->needs_input_grad(1)) results[1] = apply(gradient, saved[0], (part + 2) % 3);
    return results;
  }
};

}  // namespace

ConvolutionImpl::ConvolutionImpl(Direction direction, int64_t in, int64_t out, bool bias, int64_t kernel)
    : direction_(direction) {
  const auto [coarse, fine] = direction == Direction::Halve ? std::array{out, in} : std::array{in, out};
  const double bound = 1 / std::sqrt(static_cast<double>(kernel * kernel * fine));
  weight_ =
      register_parameter("weight", torch::empty({coarse, fine, kernel, kernel}).uniform_(-bound, bound));
  if (bias) bias_ = register_parameter("bias", torch::empty({out}).uniform_(-bound, bound));
}

torch::Tensor ConvolutionImpl::forward(const torch::Tensor& pictures) {
  const torch::DeviceType device = pictures.device().type();
  const torch::ScalarType type = at::autocast::is_autocast_enabled(device)
                                     ? at::autocast::get_autocast_dtype(device)
                                     : weight_.scalar_type();
  const auto grown = [](const torch::Tensor& fine, int64_t cells) {
    return cells == 0 ? fine : torch::constant_pad_nd(fine, {0, cells, 0, cells});
  };
  const int64_t extra = weight_.size(2) - 4;
  const torch::Tensor result =
      direction_ == Direction::Halve
          ? Third::apply(weight_.to(type), grown(pictures.to(type), extra), int64_t{Coarse})
          : grown(Third::apply(pictures.to(type), weight_.to(type), int64_t{Fine}), -extra);
  return bias_.defined() ? result.add_(bias_.to(type).view({-1, 1, 1})) : result;
}

Convolution halving_convolution(int64_t in, int64_t out, bool bias) {
  return Convolution(ConvolutionImpl::Direction::Halve, in, out, bias);
}

Convolution doubling_convolution(int64_t in, int64_t out, bool bias) {
  return Convolution(ConvolutionImpl::Direction::Double, in, out, bias);
}

}  // namespace roost
