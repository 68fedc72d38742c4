#include "train/steppers.h"

#include <ATen/Context.h>
#include <ATen/Parallel.h>
#include <gmock/gmock.h>
#include <torch/cuda.h>

#include "tests/support.h"

namespace roost {
namespace {

// The critic w × |x|² / 2 has the slope w × x. With w = 2, the mixed pictures (3, 4) and (0, 1) give slopes
// of length 10 and 2, so the penalty is (81 + 1) / 2, and its derivative by w is (2 × 9 × 5 + 2 × 1 × 1) / 2.
TEST(GradientPenalty, MatchesACaseWorkedOutByHand) {
  const torch::Tensor weight = torch::full({}, 2.0).requires_grad_();
  const torch::Tensor penalty = gradient_penalty(
      [&](const torch::Tensor& x) {
        return weight * x.square().sum({1, 2, 3}) / 2;
      },
      torch::tensor({6.0, 8.0, 0.0, -2.0}).view({2, 1, 1, 2}),
      torch::tensor({0.0, 0.0, 0.0, 2.0}).view({2, 1, 1, 2}), torch::tensor({0.5, 0.25}).view({2, 1, 1, 1}));
  EXPECT_NEAR(penalty.item<double>(), 41, 1e-4);
  EXPECT_NEAR(gradients_of(penalty, {weight})[0].item<double>(), 46, 1e-4);
}

// Whatever the gradient's size, Adam's first step is the rate, and RMSProp's the rate / sqrt(1 - decay).
TEST(Optimiser, FirstStepsMatchTheFormulas) {
  for (const auto& [name, step] :
       std::map<std::string, double>{{"sgd", 0.04}, {"adam", 0.01}, {"rmsprop", 0.01 / std::sqrt(0.1)}}) {
    const torch::Tensor weight = torch::ones({1});
    Optimiser({weight}, {.optimiser = name, .learning_rate = 0.01}).step({torch::full({1}, 4.0)});
    EXPECT_NEAR(weight.item<double>(), 1 - step, 1e-6) << name;
  }
}

struct Trial {
  Trial(const std::string_view preset, const char* changes, torch::Device device = torch::kCPU,
        bool half = false)
      : config(changed_config(preset_config(preset), Json::parse(changes), "test")),
        data({{}, {{gate(), "gate"}, {{resting(Type::SquareHole, 0, 0)}, "square"}}}, config, device),
        gan(config, device, ranks, half) {
    at::set_num_threads(1);
  }

  /// The mean squared difference between samples and the structures that they were asked to be.
  double misfit() {
    const Batch batch = data.batch(0, ranks);
    return (gan.generate(batch.conditions) - batch.pictures).square().mean().item<double>();
  }

  Ranks ranks;
  TrainConfig config;
  TrainingSet data;
  Gan gan;
};

torch::Tensor snapshot(const std::vector<torch::Tensor>& weights) {
  std::vector<torch::Tensor> flat(weights.size());
  std::transform(weights.begin(), weights.end(), flat.begin(),
                 [](const torch::Tensor& w) { return w.detach().flatten(); });
  return torch::cat(flat);
}

void expect_real_steps(Trial& trial) {
  const torch::Tensor generator = snapshot(trial.gan.generator_weights());
  const torch::Tensor critic = snapshot(trial.gan.critic_weights());
  for (int step = 0; step < 6; ++step) trial.gan.train_step(trial.data, step);
  EXPECT_TRUE(trial.gan.is_finite());
  EXPECT_FALSE(snapshot(trial.gan.generator_weights()).equal(generator));
  EXPECT_FALSE(snapshot(trial.gan.critic_weights()).equal(critic));
}

constexpr const char* kNarrow = R"({"network": {"channels": 2}, "training": {"batch": 2, "warm_steps": 1}})";

TEST(Presets, EachTakesRealSteps) {
  for (const Preset& preset : presets()) {
    SCOPED_TRACE(preset.name);
    Trial trial(preset.name, kNarrow);
    expect_real_steps(trial);
  }
}

TEST(Presets, StepInHalfPrecision) {
  for (const char* preset : {"compact", "thesis"}) {
    Trial trial(preset, kNarrow, torch::kCPU, true);
    expect_real_steps(trial);
  }
}

TEST(OnAGpu, EachPresetSteps) {
  if (!torch::cuda::is_available()) GTEST_SKIP() << "no CUDA device";
  for (const Preset& preset : presets()) {
    for (const bool half : {false, true}) {
      Trial trial(preset.name, kNarrow, torch::kCUDA, half);
      expect_real_steps(trial);
    }
  }
}

TEST(OnAGpu, ATensorThatIsLeftOnTheCpuFailsTheStep) {
  if (!torch::cuda::is_available()) GTEST_SKIP() << "no CUDA device";
  Trial on_gpu("compact", kNarrow, torch::kCUDA);
  Trial on_cpu("compact", kNarrow);
  EXPECT_THAT([&] { on_gpu.gan.train_step(on_cpu.data, 0); },
              testing::ThrowsMessage<c10::Error>(testing::ContainsRegex("same device|should be the same")));
}

TEST(Training, EveryLossLearnsWithoutAWarmStart) {
  for (const Stepper& stepper : steppers()) {
    const std::string changes =
        fmt::format(R"({{"network": {{"channels": 8}}, "encoding": {{"width": 32, "height": 8}},
        "training": {{"stepper": "{}", "batch": 8, "critic_steps": 1, "warm_steps": 0, "cool_steps": 0}}}})",
                    stepper.name);
    Trial trial("compact", changes.c_str());
    const double before = trial.misfit();
    for (int step = 0; step < 300; ++step) trial.gan.train_step(trial.data, step);
    EXPECT_LT(trial.misfit(), 0.6 * before) << stepper.name;
  }
}

// The steppers get the generator's gradient from the critic's. This takes it the long way.
TEST(Training, TheSharedBackwardPassGivesTheTrueGradient) {
  for (const int64_t step : {0, 1}) {
    Trial trial(
        "compact",
        R"({"network": {"channels": 4}, "training": {"optimiser": "sgd", "learning_rate": 1, "batch": 4}})");
    Gan& gan = trial.gan;
    const Batch batch = trial.data.batch(0, trial.ranks);
    at::manual_seed(1);
    const torch::Tensor lead = gan.judge(gan.generate(batch.conditions), batch.conditions) -
                               gan.judge(batch.pictures, batch.conditions);
    const torch::Tensor gradient =
        snapshot(gradients_of(torch::softplus(-lead).mean(), gan.generator_weights()));
    const torch::Tensor before = snapshot(gan.generator_weights());
    at::manual_seed(1);
    relativistic_step(gan, batch, step);
    EXPECT_LT(
        ((before - snapshot(gan.generator_weights()) - gradient).norm() / gradient.norm()).item<double>(),
        0.02);
  }
}

}  // namespace
}  // namespace roost
