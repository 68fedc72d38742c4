#include "models/convolution.h"

#include <ATen/Context.h>
#include <torch/csrc/autograd/autograd.h>
#include <torch/types.h>

#include "tests/support.h"

namespace roost {
namespace {

/// The result, its slope, and the derivatives of a penalty on both.
std::vector<torch::Tensor> derivatives(const torch::Tensor& result,
                                       const std::vector<torch::Tensor>& inputs) {
  const torch::Tensor slope = torch::autograd::grad({result.sin().sum()}, {inputs.back()}, {}, true, true)[0];
  std::vector<torch::Tensor> all =
      torch::autograd::grad({slope.square().sum() + result.square().sum()}, inputs);
  all.insert(all.end(), {result, slope});
  return all;
}

TEST(Convolution, MatchesLibTorchUpToTheSecondDerivative) {
  at::manual_seed(0);
  for (const bool doubling : {false, true}) {
    Convolution layer = doubling ? doubling_convolution(3, 5, true) : halving_convolution(3, 5, true);
    std::vector<torch::Tensor> inputs = layer->parameters();
    inputs.push_back(torch::randn({2, 3, 4, 6}).requires_grad_());
    const std::vector<torch::Tensor> ours = derivatives(layer(inputs[2]), inputs);
    const std::vector<torch::Tensor> expected = derivatives(
        torch::convolution(inputs[2], inputs[0], inputs[1], {2, 2}, {1, 1}, {1, 1}, doubling, {0, 0}, 1),
        inputs);
    for (size_t i = 0; i < ours.size(); ++i) EXPECT_TRUE(ours[i].allclose(expected[i], 1e-3, 1e-4)) << i;
  }
}

}  // namespace
}  // namespace roost
