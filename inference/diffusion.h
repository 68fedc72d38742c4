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
  /// If the network was distilled into a GAN, the signal of each of its passes.
  std::vector<float> signals = {};
};

/// Takes the way of `distilled_sampler` if the model has signals.
std::unique_ptr<Sampler> diffusion_sampler(DiffusionModel model);
std::unique_ptr<Sampler> distilled_sampler(DiffusionModel model);

/// The family as which to read a file that should hold a denoiser.
std::string_view denoiser_family(const Path& path);
/// None for the family "diffusion". Throws if they are damaged.
std::vector<float> stored_signals(const Weights& file, std::string_view family);

}  // namespace roost::inference
