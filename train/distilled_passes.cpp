#include "train/distilled_passes.h"

#include "inference/distilled_plan.h"

namespace roost {
namespace {

constexpr int64_t kPigKind = kDenoiserKinds - 1;

/// Each block's lead over air as the mean of the two sides'.
torch::Tensor symmetrised(const torch::Tensor& kinds) {
  const std::vector<torch::Tensor> leads = (kinds - kinds.narrow(1, 0, 1)).split({kPigKind, 1}, 1);
  return torch::cat({(leads[0] + leads[0].flip(3)) / 2, leads[1]}, 1);
}

}  // namespace

torch::Tensor expected_pictures(const Denoised& guess, double sharpness) {
  const auto chances = [&](const torch::Tensor& logits) {
    return (sharpness == 1 ? logits : logits * sharpness).softmax(1, torch::kFloat);
  };
  const torch::Tensor kinds = chances(guess.kinds);
  const torch::Tensor blocks = kinds.narrow(1, 1, kShapeCount).sum(1, true);
  return torch::cat({kinds, chances(guess.materials) * (blocks * kMaterialSignal)}, 1);
}

DistilledPasses::DistilledPasses(const Architecture& architecture, const Raster& raster, int passes,
                                 torch::Device device)
    : symmetric_(architecture.symmetric) {
  // Large blocks are settled in the first two, and the edges of small ones in the last.
  constexpr std::array<float, distilled::kMostPasses> kSignals = {0.1F, 0.25F, 0.5F, 1};
  signals_.assign(kSignals.begin(), kSignals.begin() + passes);
  distilled::check_latent(architecture.latent);
  auto pairs = distilled::noise_sources(architecture.latent, signals_.size(), raster);
  sources_ =
      torch::from_blob(pairs.data(), {passes, kDenoiserLayers, raster.height, raster.width, 2}, torch::kShort)
          .to(torch::kLong)
          .movedim(-1, 1)
          .contiguous()
          .to(device);
}

torch::Tensor DistilledPasses::draw(const Denoiser& network, const torch::Tensor& latents,
                                    const torch::Tensor& conditions, const Window& window, int passes) const {
  const torch::Tensor scaled = latents * (2 * latents.square().mean(1, true)).rsqrt();
  const torch::Tensor values = torch::cat({scaled, -scaled}, 1).t().contiguous();
  torch::Tensor pictures;
  for (int pass = 0;; ++pass) {
    const bool is_last = pass + 1 == passes;
    const torch::AutoGradMode gradients(is_last && torch::GradMode::is_enabled());
    const torch::Tensor pairs = window.cut(sources_[pass]);
    torch::Tensor noisy =
        (torch::embedding(values, pairs[0]) + torch::embedding(values, pairs[1])).movedim(-1, 0).contiguous();
    if (pass == 0) {
      noisy.select(1, 0).add_(diffusion::kAirShare * signals_[0]);
    } else {
      noisy.add_(pictures, signals_[pass]);
    }
    Denoised guess = network.forward(noisy, torch::full({latents.size(0)}, signals_[pass], latents.options()),
                                     conditions, {});
    if (symmetric_) guess.kinds = symmetrised(guess.kinds);
    pictures = expected_pictures({guess.kinds.detach(), guess.materials.detach()}, distilled::kSharpness);
    if (!is_last) continue;
    const torch::Tensor soft = expected_pictures(guess);
    return pictures + (soft - soft.detach());
  }
}

}  // namespace roost
