#include "train/builder_loss.h"

#include <ATen/Context.h>

#include "encoding/builder/view.h"
#include "tests/support.h"
#include "train/gan.h"

namespace roost {
namespace {

struct SmallLesson {
  SmallLesson() {
    at::manual_seed(1);
    network = std::make_shared<Transformer>(Architecture{.name = "builder", .channels = 32, .layers = 2});
    const Dataset dataset{{}, {{gate(), "gate"}, {{resting(Type::SquareHole, 0, 0)}, "square"}}};
    const builder::BuilderSet set(dataset, 0, 1);
    for (size_t i = 0; i < set.size(); ++i) examples.push_back(set.example(i, false, Random(i)));
  }
  [[nodiscard]] torch::Tensor loss() const { return builder_loss(*network, examples); }

  std::shared_ptr<Transformer> network;
  std::vector<builder::Example> examples;
};

TEST(BuilderLoss, OfZeroWeightsIsTheLogarithmOfTheNumberOfChoices) {
  const SmallLesson lesson;
  for (const torch::Tensor& weights : lesson.network->parameters()) weights.data().zero_();
  double expected = 0;
  for (const builder::Example& example : lesson.examples) {
    for (size_t i = 0; i < example.steps.size(); ++i) {
      expected += std::log(builder::kMoveCount) + std::log(std::max<size_t>(example.places[i].size(), 1)) +
                  (example.steps[i].paint == builder::kNoPaint ? 0 : std::log(builder::kPaintCount));
    }
  }
  EXPECT_NEAR(lesson.loss().item<double>(), expected, 1e-3);
}

TEST(BuilderLoss, StructuresThatShareARowDoNotSeeEachOther) {
  const SmallLesson lesson;
  const auto alone = [&](size_t i) {
    return builder_loss(*lesson.network, {&lesson.examples[i], 1}).item<double>();
  };
  EXPECT_NEAR(lesson.loss().item<double>(), alone(0) + alone(1), 1e-3);
}

TEST(BuilderLoss, ItsGradientMatchesFiniteDifferences) {
  const SmallLesson lesson;
  for (const torch::Tensor& weights : lesson.network->outer_weights()) {
    const torch::Tensor gradient = gradients_of(lesson.loss(), {weights})[0];
    const torch::Tensor step = 0.01 * gradient / gradient.norm();
    weights.data().add_(step);
    const auto above = lesson.loss().item<double>();
    weights.data().sub_(2 * step);
    EXPECT_NEAR((above - lesson.loss().item<double>()) / 0.02 / gradient.norm().item<double>(), 1, 0.03);
  }
}

TEST(Transformer, CachedStepsEqualTheWholeSequence) {
  const SmallLesson lesson;
  const torch::Tensor views = torch::randn({3, 5, builder::kViewSize});
  const torch::Tensor whole =
      lesson.network->states(views, torch::ones({3, 1, 5, 5}, torch::kBool).tril(), 0);
  Transformer::Cache cache;
  for (int step = 0; step < 5; ++step)
    EXPECT_TRUE(
        lesson.network->next_states(views.select(1, step), cache).allclose(whole.select(1, step), 0, 1e-4));
}

}  // namespace
}  // namespace roost
