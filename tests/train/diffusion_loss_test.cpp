#include "train/diffusion_loss.h"

#include <ATen/Parallel.h>

#include "tests/support.h"
#include "train/descent.h"

namespace roost {
namespace {

struct GateLesson {
  GateLesson() { at::set_num_threads(1); }

  [[nodiscard]] NoisyBatch batch(uint64_t seed) const {
    Random random(seed);
    at::manual_seed(seed);
    return NoisyBatch::of(data.batch(4, random));
  }

  TrainConfig config = changed_config(preset_config("diffusion"),
                                      Json::parse(R"({"network": {"channels": 8, "layers": 1}})"), "test");
  DiffusionSet data{{{}, {{gate(), "gate"}}}, config, torch::kCPU};
};

// Two pillars of 4 × 2 cells, a beam of 1 × 19, and a pig of 2 × 4.
TEST(DiffusionSet, HoldsEachBlockWithItsCorner) {
  const NoisyBatch batch = GateLesson().batch(0);
  const torch::Tensor cells = batch.clean[0].sum({1, 2});
  EXPECT_EQ(cells[1 + 8].item<float>(), 16);
  EXPECT_EQ(cells[1 + 11].item<float>(), 19);
  EXPECT_EQ(cells[kDenoiserKinds - 1].item<float>(), 8);
  EXPECT_EQ(cells[kDenoiserKinds + static_cast<int>(Material::Stone)].item<float>(), 16 * kMaterialSignal);
  EXPECT_EQ((batch.corners[0][0] == 1 + 8).sum().item<int>(), 2);
  EXPECT_EQ((batch.corners[0] > 0).sum().item<int>(), 4);
}

TEST(DiffusionLoss, DescendingItTeachesThePicture) {
  const GateLesson lesson;
  at::manual_seed(0);
  const Denoiser network(lesson.config.network, lesson.config.encoding);
  const NoisyBatch test = lesson.batch(1000);
  const auto misfit = [&] {
    const Denoised guess = network.forward(test.noisy, test.signal, test.conditions, test.given);
    const torch::Tensor kinds = guess.kinds.softmax(1);
    const torch::Tensor blocks = kinds.narrow(1, 1, kShapeCount).sum(1, true);
    const torch::Tensor expected =
        torch::cat({kinds, guess.materials.softmax(1) * blocks * kMaterialSignal}, 1);
    return (expected - test.clean).square().sum().item<double>();
  };
  const double before = misfit();
  Descent descent(network.inner_weights(), network.outer_weights(), lesson.config.training);
  const Ranks ranks;
  for (int step = 0; step < 120; ++step)
    descent.step(diffusion_loss(network, lesson.batch(step)), ranks, step, 200);
  EXPECT_LT(misfit(), 0.25 * before);
}

}  // namespace
}  // namespace roost
