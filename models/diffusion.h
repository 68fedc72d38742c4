#pragma once

#include "core/json.h"
#include "inference/model_format.h"
#include "models/denoiser.h"

namespace roost {

/// A trained diffusion model or distilled GAN, as its file holds it.
struct DiffusionFile {
  Architecture architecture;
  Encoding encoding;
  std::shared_ptr<Denoiser> network;
  /// Rows of Condition from the training set, on the CPU. Sampling draws from them.
  torch::Tensor conditions;
  /// The training record.
  Json training = Json::object();
  /// If it was distilled into a GAN, the signal of each of its passes.
  std::vector<float> signals = {};
};

void write_diffusion(const Path& path, const DiffusionFile& model);
/// The network is on the CPU. Throws if the file is damaged, neither of the two, or too new.
DiffusionFile read_diffusion(const Path& path);

/// Runs the network on the device where it is, and shares it.
std::unique_ptr<Sampler> make_sampler(const DiffusionFile& model);

}  // namespace roost
