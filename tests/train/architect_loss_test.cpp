#include "train/architect_loss.h"

#include <ATen/Context.h>

#include "models/transformer_file.h"
#include "tests/support.h"
#include "train/gan.h"

namespace roost {
namespace {

struct TwoLevels {
  TwoLevels() {
    at::manual_seed(1);
    network =
        std::make_shared<ArchitectNetwork>(Architecture{.name = "architect", .channels = 32, .layers = 2});
    const auto frame = std::make_shared<Level>(Level{.birds = {Bird::Red, Bird::Black}});
    const Objects ledge = {{Type::Platform, Material::None, 0, kGroundY + 0.32, 0, 3},
                           resting(Type::Tnt, 0, 0.64)};
    const Dataset dataset{{}, {{gate(), "gate", {}, 0, frame}, {ledge, "ledge", {}, 0, frame}}};
    const architect::LevelSet set(dataset, 0, 1);
    for (size_t i = 0; i < set.size(); ++i) examples.push_back(set.example(i, false, Random(i)));
  }
  [[nodiscard]] torch::Tensor loss() const { return architect_loss(*network, examples); }

  std::shared_ptr<ArchitectNetwork> network;
  std::vector<architect::Example> examples;
};

TEST(ArchitectLoss, OfZeroWeightsIsTheLogarithmOfTheNumberOfChoices) {
  const TwoLevels lesson;
  for (const torch::Tensor& weights : lesson.network->parameters()) weights.data().zero_();
  double expected = 0;
  for (const architect::Example& example : lesson.examples) {
    for (const auto& answer : example.answers) expected += std::log(answer.question.values().size());
  }
  EXPECT_NEAR(lesson.loss().item<double>(), expected, 1e-3);
}

// Sampling sees one level and only its past, so training can have seen no more.
TEST(ArchitectLoss, IsTheSurpriseOfSamplingStepByStep) {
  const TwoLevels lesson;
  for (const torch::Tensor& weights : lesson.network->outer_weights()) weights.data().mul_(5);
  const std::unique_ptr<ArchitectModel> model = make_architect_model({{}, lesson.network});
  double expected = 0;
  for (const architect::Example& example : lesson.examples) {
    const auto pass = model->begin();
    size_t seen = 0;
    for (const auto& [question, option, step, context] : example.answers) {
      if (seen == step) pass->advance(example.views[seen++]);
      const torch::Tensor scores = torch::tensor(question.scores(pass->weights(question.topic(), context)));
      expected -= scores.log_softmax(0)[static_cast<int64_t>(option)].item<double>();
    }
  }
  EXPECT_NEAR(lesson.loss().item<double>(), expected, 1e-2);
}

TEST(ArchitectLoss, ItsGradientMatchesFiniteDifferences) {
  const TwoLevels lesson;
  const auto place = static_cast<size_t>(architect::Topic::Place);
  for (const torch::Tensor& weights :
       {lesson.network->outer_weights()[place], lesson.network->inner_weights()[0]}) {
    const torch::Tensor gradient = gradients_of(lesson.loss(), {weights})[0];
    const torch::Tensor step = 0.01 * gradient / gradient.norm();
    weights.data().add_(step);
    const auto above = lesson.loss().item<double>();
    weights.data().sub_(2 * step);
    EXPECT_NEAR((above - lesson.loss().item<double>()) / 0.02 / gradient.norm().item<double>(), 1, 0.05);
  }
}

}  // namespace
}  // namespace roost
