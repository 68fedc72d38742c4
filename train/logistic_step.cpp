// The two losses that update both networks on every batch. Both send the pictures through the critic,
// forwards and backwards, only once: the critic scores each picture by itself, so the generator's gradient
// for a picture is a known multiple of the critic's.
#include <torch/csrc/autograd/autograd.h>

#include "train/steppers.h"

namespace roost {
namespace {

/// `loss` must be the mean of softplus(`lead`), plus terms that do not depend on the generated pictures,
/// where `lead` rises one for one with their scores. The generator minimises the mean of softplus(-`lead`).
Losses update_both(Gan& gan, const torch::Tensor& loss, const torch::Tensor& lead, const torch::Tensor& fake,
                   const torch::Tensor& fake_input) {
  std::vector<torch::Tensor> inputs = gan.critic_weights();
  inputs.push_back(fake_input);
  std::vector<torch::Tensor> gradients = gradients_of(loss, inputs);
  // sigmoid(-lead) / sigmoid(lead) = exp(-lead). The limit keeps it finite.
  const torch::Tensor pull = gradients.back() * -per_picture(-lead).clamp_max(60).exp();
  gradients.pop_back();
  gan.update_generator(gradients_of(fake, gan.generator_weights(), pull));
  gan.update_critic(std::move(gradients));
  return {loss.detach(), torch::softplus(-lead.detach()).mean()};
}

}  // namespace

Losses original_step(Gan& gan, const Batch& batch, int64_t /*step*/) {
  const torch::Tensor fake = gan.generate(batch.conditions);
  const torch::Tensor fake_input = fake.detach().requires_grad_();
  const torch::Tensor score = gan.judge(fake_input, batch.conditions);
  const torch::Tensor real_score = gan.judge(batch.pictures, batch.conditions);
  Losses losses = update_both(gan, torch::softplus(score).mean() + torch::softplus(-real_score).mean(), score,
                              fake, fake_input);
  losses.terms = {real_score.detach().mean(), score.detach().mean()};
  return losses;
}

Losses relativistic_step(Gan& gan, const Batch& batch, int64_t step) {
  const TrainSettings& settings = gan.settings();
  const bool penalised = settings.penalty > 0 && step % settings.penalty_every == 0;
  const torch::Tensor fake = gan.generate(batch.conditions);
  const torch::Tensor fake_input = fake.detach().requires_grad_();
  const torch::Tensor real_input = batch.pictures.detach().requires_grad_(penalised);
  const torch::Tensor lead =
      gan.judge(fake_input, batch.conditions) - gan.judge(real_input, batch.conditions);
  const torch::Tensor loss = torch::softplus(lead).mean();
  if (!penalised) return update_both(gan, loss, lead, fake, fake_input);

  const std::vector<torch::Tensor> slopes =
      torch::autograd::grad({lead.sum()}, {fake_input, real_input}, {}, true, true);
  const torch::Tensor penalty = (slopes[0].square().sum() + slopes[1].square().sum()) / lead.size(0);
  // Pictures run from -1 to 1, which makes slopes half of what they are on probabilities.
  const double weight = 2 * settings.penalty * settings.penalty_every;
  std::vector<torch::Tensor> gradients = gradients_of(loss + weight * penalty, gan.critic_weights());
  const torch::Tensor pull = slopes[0].detach() * per_picture(-torch::sigmoid(-lead) / lead.size(0));
  gan.update_generator(gradients_of(fake, gan.generator_weights(), pull));
  gan.update_critic(std::move(gradients));
  return {loss.detach(), torch::softplus(-lead.detach()).mean()};
}

}  // namespace roost
