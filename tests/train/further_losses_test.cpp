#include "encoding/sampler.h"
#include "tests/support.h"
#include "train/gan.h"
#include "train/mending.h"

#include <ATen/Parallel.h>

namespace roost {
namespace {

const Encoding kCoarse{"visual-air", kCompactRaster};

/// 1 × layers × height × width.
torch::Tensor picture_of(const Objects& objects) {
  const Tensor tensor = encode(objects, kCoarse);
  return torch::tensor(tensor.values)
      .view({1, tensor.height, tensor.width, tensor.layers})
      .permute({0, 3, 1, 2})
      .contiguous();
}

/// How far a step against the gradient of `add_loss` moves `from` towards `to`.
template <class AddLoss>
double advance(const torch::Tensor& from, const torch::Tensor& to, const AddLoss& add_loss) {
  const torch::Tensor logits = from.clone().requires_grad_();
  const torch::Tensor pictures = logits * 1;
  add_loss(logits, pictures);
  const torch::Tensor gradient = gradients_of((pictures * 0).sum(), {logits})[0];
  return -(gradient[0] * (to - from)[0]).sum().item<double>();
}

Objects gate_with_a_crumb() {
  Objects objects = gate();
  objects.push_back(resting(Type::SquareTiny, 0.8, 4));
  return objects;
}

TEST(FurtherLosses, MendingRubsOutACrumbAndLeavesASoundPictureAlone) {
  const auto mend = [](const torch::Tensor& logits, const torch::Tensor& pictures) {
    add_mending_loss(logits, pictures, torch::ones({1, 4}), kCoarse, 1);
  };
  EXPECT_GT(advance(picture_of(gate_with_a_crumb()), picture_of(gate()), mend), 1);
  EXPECT_EQ(advance(picture_of(gate()), picture_of(gate_with_a_crumb()), mend), 0);
}

TEST(FurtherLosses, TheRefereeLearnsWhatStandsAndDrawsTowardsIt) {
  at::set_num_threads(1);
  at::manual_seed(0);
  TrainConfig config = preset_config("compact");
  config.network.channels = 4;
  config.training.referee = 1;
  const Ranks ranks;
  Referee referee(make_critic(checked_architecture(config.network, kCoarse), kCoarse), config, ranks);
  Objects lopsided = gate();
  lopsided[1].x = -0.3;
  const torch::Tensor falls = picture_of(lopsided);
  const torch::Tensor stands = picture_of(gate());
  const torch::Tensor conditions = torch::tensor({1.5F, 2.0F, 3.0F, 1.0F}).repeat({2, 1});
  for (int step = 0; step < 60; ++step)
    referee.rule_on(torch::cat({falls, stands}).requires_grad_(), conditions, 1);

  const torch::Tensor scores = referee.network().forward(torch::cat({falls, stands}), conditions).flatten();
  EXPECT_LT(scores[0].item<double>(), scores[1].item<double>());
  const auto rule = [&](const torch::Tensor& /*logits*/, const torch::Tensor& pictures) {
    referee.rule_on(pictures, conditions.slice(0, 0, 1), 0);
  };
  EXPECT_GT(advance(falls, stands, rule), 0);
  EXPECT_LT(advance(stands, falls, rule), 0);
}

}  // namespace
}  // namespace roost
