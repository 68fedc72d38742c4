#include "train/choices.h"

#include <torch/cuda.h>

#include "tests/support.h"
#include "train/gan.h"

namespace roost {
namespace {

// The first choice's options have the odds 1 × 2, 1 × 3 and 3 × 3, and the second's 1 and 4.
void expect_known_loss(torch::Device device) {
  using Options = std::vector<std::array<uint16_t, 2>>;
  const Options first = {{0, 1}, {0, 2}, {2, 2}};
  const Options second = {{0, 0}, {1, 1}};
  const auto traits_of = [](const Options& options) {
    return [&options](size_t k) { return std::span<const uint16_t>(options[k]); };
  };
  const torch::Tensor weights =
      torch::tensor({1.0F, 2.0F, 3.0F}).log().repeat({3, 1}).to(device).requires_grad_();
  const torch::Tensor loss =
      choice_loss(weights, std::array{Choice{2, 3, 1, traits_of(first)}, Choice{0, 2, 0, traits_of(second)}});
  EXPECT_NEAR(loss.item<double>(), std::log(14.0 / 3) + std::log(5.0), 1e-5);
  // Each is a trait's expected count, less its count in the option that was taken.
  const torch::Tensor slopes = torch::tensor(
      {2.0 / 5 - 2, 8.0 / 5, 0.0, 0.0, 0.0, 0.0, 5.0 / 14 - 1, 2.0 / 14, 21.0 / 14 - 1}, torch::kFloat);
  EXPECT_TRUE(gradients_of(loss, {weights})[0].cpu().flatten().allclose(slopes, 1e-4, 1e-6));
}

TEST(Choices, TheLossIsTheCrossEntropyOfTheSummedTraits) { expect_known_loss(torch::kCPU); }

TEST(OnAGpu, SoIsTheLossOfChoicesThere) {
  if (!torch::cuda::is_available()) GTEST_SKIP() << "no CUDA device";
  expect_known_loss(torch::kCUDA);
}

TEST(Muon, EachWeightGetsTheDirectionsOfItsOwnGradientAtOneSize) {
  torch::manual_seed(0);
  std::vector<torch::Tensor> weights;
  std::vector<torch::Tensor> gradients;
  for (const std::vector<int64_t>& sizes : {std::vector<int64_t>{6, 4, 3, 3}, {20, 5}, {6, 4, 3, 3}}) {
    weights.push_back(torch::zeros(sizes));
    gradients.push_back(torch::randn(sizes) * std::pow(100, weights.size()));
  }
  Optimiser(weights, {.optimiser = "muon", .learning_rate = 1}).step(gradients);
  for (size_t i = 0; i < weights.size(); ++i) {
    const auto [left, values, right] = torch::linalg_svd(gradients[i].flatten(1), false);
    const double size = 0.2 * std::sqrt(std::max(left.size(0), right.size(1)));
    // Five steps leave each singular value within a third of 1.
    const torch::Tensor along = left.t().mm(-weights[i].flatten(1) / size).mm(right.t());
    EXPECT_LT((along - torch::eye(values.size(0))).abs().max().item<float>(), 0.33) << i;
  }
}

TEST(Muon, TakesTheStepsOfPytorchsOwn) {
  torch::Tensor weights = torch::arange(6.0F).cos().view({3, 2});
  Optimiser muon({weights}, {.optimiser = "muon", .learning_rate = 0.1, .beta1 = 0.9, .weight_decay = 0.5});
  for (int step = 1; step <= 3; ++step)
    muon.step({(torch::arange(1.0F, 7.0F).square() * step).sin().view({3, 2})});
  // From torch.optim.Muon 2.9 with adjust_lr_fn="match_rms_adamw", which rounds to bfloat16 on the way.
  const torch::Tensor expected = torch::tensor({0.7896F, 0.4427F, -0.3619F, -0.8636F, -0.5432F, 0.2444F});
  EXPECT_LT((weights.flatten() - expected).abs().max().item<float>(), 0.002);
}

}  // namespace
}  // namespace roost
