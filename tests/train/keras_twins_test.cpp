// The expected values are TensorFlow's; tests/keras_twins.py makes them.
#include <ATen/Context.h>

#include "tests/support.h"
#include "train/steppers.h"

namespace roost {
namespace {

class KerasTwins : public testing::TestWithParam<const char*> {
 protected:
  /// Within 1e-4, or for large values within that share of the largest.
  void expect_as_twin(const std::string& name, const torch::Tensor& actual) const {
    const torch::Tensor& expected = twin_.at(name);
    ASSERT_EQ(actual.sizes(), expected.sizes()) << name;
    const auto error = (actual - expected).abs().max().item<double>();
    const double scale = std::max(expected.abs().max().item<double>(), 1.0);
    EXPECT_LT(error / scale, 1e-4) << name;
    RecordProperty(name, fmt::format("{:.1e} of {:.1e}", error, scale));
  }

  [[nodiscard]] torch::Tensor real() const {
    return twin_.at("coarse_real").repeat_interleave(4, 1).repeat_interleave(4, 2).permute({0, 3, 1, 2});
  }

  Path folder_ = Path(ROOST_FIXTURES) / "keras-twins" / GetParam();
  Model model_ = read_model(folder_ / "model.safetensors");
  std::map<std::string, torch::Tensor> twin_ = read_safetensors(folder_ / "results.safetensors").tensors;
};

TEST_P(KerasTwins, BothNetworksGiveTheSameValues) {
  const torch::Tensor pictures =
      activate(model_.generator->forward(twin_.at("noise"), {}), model_.architecture);
  expect_as_twin("every_third_cell", pictures.permute({0, 2, 3, 1}).slice(1, 0, {}, 3).slice(2, 0, {}, 3));
  expect_as_twin("fake_scores", model_.critic->forward(pictures, {}));
  expect_as_twin("real_scores", model_.critic->forward(real(), {}));
}

TEST_P(KerasTwins, AStepOfWganGpHasTheSameLossesAndGradients) {
  constexpr double kRate = 1.0 / 128;
  const TrainConfig config{"",
                           model_.architecture,
                           model_.encoding,
                           {.optimiser = "sgd", .learning_rate = kRate, .batch = 3, .critic_steps = 1}};
  const Ranks alone;
  Gan gan(config, torch::kCPU, alone);
  gan.start_from(model_, "the twin");
  // The two libraries would drop different values.
  const Dataset any{.entries = {{{make_block(0, Material::Wood, 0, 0)}, ""}}};
  gan.model(TrainingSet(any, config, torch::kCPU)).critic->eval();

  at::manual_seed(7);
  const Losses losses = penalised_wasserstein_step(gan, {real(), {}}, 0);
  expect_as_twin("losses", torch::stack({losses.critic, losses.generator, losses.terms.at(0),
                                         losses.terms.at(1), losses.terms.at(2)}));
  TensorFile after;
  gan.store(after);
  for (const auto& [prefix, network] :
       {std::pair{"generator.", model_.generator}, {"critic.", model_.critic}}) {
    for (const auto& before : network->named_parameters())
      expect_as_twin(prefix + before.key(), (*before - after.tensors.at(prefix + before.key())) / kRate);
  }
}

INSTANTIATE_TEST_SUITE_P(Families, KerasTwins, testing::Values("dcgan", "simple"));

}  // namespace
}  // namespace roost
