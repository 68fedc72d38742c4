#include <torch/csrc/autograd/autograd.h>

#include "train/steppers.h"

namespace roost {
namespace {

Losses wasserstein_step(Gan& gan, const Batch& batch, int64_t step, bool penalised) {
  const TrainSettings& settings = gan.settings();
  const auto critic = [&](const torch::Tensor& pictures) { return gan.judge(pictures, batch.conditions); };
  const torch::Tensor fake = [&] {
    const torch::NoGradGuard no_gradients;
    return gan.generate(batch.conditions);
  }();
  const torch::Tensor fake_score = critic(fake).mean();
  const torch::Tensor real_score = critic(batch.pictures).mean();
  torch::Tensor loss = fake_score - real_score;
  std::vector<torch::Tensor> terms = {real_score.detach(), fake_score.detach()};
  if (penalised) {
    const torch::Tensor penalty = gradient_penalty(critic, batch.pictures, fake, gan.fractions());
    loss = loss + settings.penalty * penalty;
    terms.insert(terms.begin(), penalty.detach());
  }
  gan.update_critic(gradients_of(loss, gan.critic_weights()));
  if (!penalised) {
    for (const torch::Tensor& weights : gan.critic_weights())
      weights.detach().clamp_(-settings.clip, settings.clip);
  }
  if ((step + 1) % settings.critic_steps != 0) return {loss.detach(), {}, terms};

  const torch::Tensor generator_loss = -critic(gan.generate(batch.conditions)).mean();
  gan.update_generator(gradients_of(generator_loss, gan.generator_weights()));
  return {loss.detach(), generator_loss.detach(), terms};
}

}  // namespace

torch::Tensor gradient_penalty(const std::function<torch::Tensor(const torch::Tensor&)>& critic,
                               const torch::Tensor& real, const torch::Tensor& fake,
                               const torch::Tensor& fractions) {
  const torch::Tensor between = torch::lerp(fake, real, fractions).detach().requires_grad_();
  const torch::Tensor slope = torch::autograd::grad({critic(between).sum()}, {between}, {}, true, true)[0];
  // The tiny addend keeps the root's derivative finite where the slope is zero.
  return ((slope.square().sum({1, 2, 3}) + 1e-12).sqrt() - 1).square().mean();
}

Losses clipped_wasserstein_step(Gan& gan, const Batch& batch, int64_t step) {
  return wasserstein_step(gan, batch, step, false);
}

Losses penalised_wasserstein_step(Gan& gan, const Batch& batch, int64_t step) {
  return wasserstein_step(gan, batch, step, true);
}

}  // namespace roost
