#include "train/distilled_critic.h"

#include "inference/distilled_plan.h"

namespace roost {

DistilledCritic::DistilledCritic(const Architecture& architecture, const Encoding& encoding)
    : denoiser_(register_module("denoiser", std::make_shared<Denoiser>(architecture, encoding))) {
  const int64_t width = int64_t{2} * architecture.channels;
  const double scale = 1 / std::sqrt(3.0 * static_cast<double>(width));
  hints_ = register_parameter("hints", torch::zeros({distilled::kMostPasses, Denoiser::kCodeWidth}));
  neck_weight_ = register_parameter("neck_weight", torch::randn({width, width}) * scale);
  neck_bias_ = register_parameter("neck_bias", torch::zeros(width));
  head_weight_ = register_parameter("head_weight", torch::randn({1, width}) * scale);
}

Denoised DistilledCritic::denoise(const torch::Tensor& noisy, const torch::Tensor& signal,
                                  const torch::Tensor& conditions, int passes) const {
  return denoiser_->forward(noisy, signal, conditions, {}, hints_[passes - 1]);
}

torch::Tensor DistilledCritic::judge(const torch::Tensor& noisy, const torch::Tensor& signal,
                                     const torch::Tensor& conditions, int passes) const {
  const torch::Tensor places =
      denoiser_->features(noisy, signal, conditions, hints_[passes - 1]).movedim(1, -1);
  return torch::linear(torch::silu(torch::linear(places, neck_weight_, neck_bias_)), head_weight_)
      .flatten(1)
      .to(torch::kFloat);
}

std::vector<torch::Tensor> DistilledCritic::outer_weights() const {
  std::vector<torch::Tensor> weights = denoiser_->outer_weights();
  weights.insert(weights.end(), {hints_, neck_weight_, neck_bias_, head_weight_});
  return weights;
}

}  // namespace roost
