#pragma once

#include "inference/denoiser.h"

namespace roost::inference {

struct DiffusionModel {
  Architecture architecture;
  Encoding encoding;
  /// The training set's conditions.
  std::vector<Condition> table;
  /// Denoiser::forward, wherever the network runs.
  std::function<Denoiser::Logits(const Matrix& noisy, int width, float signal, const Condition& condition,
                                 const Matrix& given)>
      denoise;
};

std::unique_ptr<Sampler> diffusion_sampler(DiffusionModel model);

}  // namespace roost::inference
