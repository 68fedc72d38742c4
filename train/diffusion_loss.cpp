#include "train/diffusion_loss.h"

#include "models/transfer.h"
#include "train/half_precision.h"

namespace roost {

NoisyBatch NoisyBatch::of(const DiffusionBatch& batch) {
  // Large blocks are settled at a signal of about 0.1, and the edges of small ones at 1.5.
  constexpr double kMedianSignal = 0.35;
  constexpr double kSpread = 0.85;
  constexpr double kPartlyGiven = 0.1;
  const torch::Tensor clean = clean_pictures(batch.labels);
  const auto fractions = [&] { return uniform_on(clean.device(), {clean.size(0), 1, 1, 1}); };
  const torch::Tensor signal = kMedianSignal * (kSpread * normal_on(clean.device(), {clean.size(0)})).exp();
  const torch::Tensor heights = torch::arange(clean.size(2), clean.options()).view({-1, 1}) / clean.size(2);
  const torch::Tensor is_given = fractions() < kPartlyGiven;
  const torch::Tensor is_low = heights < 0.7 * fractions();
  // Half of those leave the air open.
  const torch::Tensor counts = clean.narrow(1, 0, 1) < 2 * fractions();
  return {clean,
          batch.corners,
          batch.conditions,
          torch::addcmul(normal_on(clean.device(), clean.sizes()), clean, signal.view({-1, 1, 1, 1})),
          signal,
          clean * (is_given & is_low & counts)};
}

NoisyBatch NoisyBatch::part(int64_t first, int64_t count) const {
  NoisyBatch some = *this;
  for (torch::Tensor* each :
       {&some.clean, &some.corners, &some.conditions, &some.noisy, &some.signal, &some.given})
    *each = each->narrow(0, first, count);
  return some;
}

torch::Tensor cell_loss(const Denoised& guess, const torch::Tensor& clean) {
  // The materials matter less than what stands.
  constexpr double kMaterialWeight = 0.3;
  return -(guess.kinds.log_softmax(1, torch::kFloat) * clean.narrow(1, 0, kDenoiserKinds)).sum() -
         (guess.materials.log_softmax(1, torch::kFloat) * clean.narrow(1, kDenoiserKinds, kMaterialCount))
                 .sum() *
             (kMaterialWeight / kMaterialSignal);
}

torch::Tensor diffusion_loss(const Denoiser& network, const NoisyBatch& batch, bool half_precision) {
  // A corner matters more than any one cell.
  constexpr double kCornerWeight = 2;
  const Denoised guess = [&] {
    const HalfPrecisionScope scope(batch.noisy.device().type(), half_precision);
    return network.forward(batch.noisy, batch.signal, batch.conditions, batch.given);
  }();
  const torch::Tensor kinds = torch::arange(1, kDenoiserKinds, batch.corners.options()).view({-1, 1, 1});
  const torch::Tensor corners = (batch.corners.unsqueeze(1) == kinds).to(torch::kFloat);
  return cell_loss(guess, batch.clean - batch.given) +
         (torch::softplus(guess.corners) - guess.corners * corners).sum() * kCornerWeight;
}

}  // namespace roost
