#pragma once

#include "models/denoiser.h"

namespace roost {

/// What judges a distilled GAN's pictures. It is a copy of the teacher that goes on learning in two ways: to
/// denoise the generator's pictures, and to tell them from real ones. It is told after which pass they were
/// taken, or a later pass would make up for the faults of an earlier one.
class DistilledCritic : public torch::nn::Module {
 public:
  DistilledCritic(const Architecture& architecture, const Encoding& encoding);

  [[nodiscard]] Denoiser& denoiser() const { return *denoiser_; }
  [[nodiscard]] Denoised denoise(const torch::Tensor& noisy, const torch::Tensor& signal,
                                 const torch::Tensor& conditions, int passes) const;
  /// N × places: how real each part of each picture looks.
  [[nodiscard]] torch::Tensor judge(const torch::Tensor& noisy, const torch::Tensor& signal,
                                    const torch::Tensor& conditions, int passes) const;

  /// Its own, and the denoiser's.
  [[nodiscard]] std::vector<torch::Tensor> outer_weights() const;

 private:
  std::shared_ptr<Denoiser> denoiser_;
  torch::Tensor hints_, neck_weight_, neck_bias_, head_weight_;
};

}  // namespace roost
