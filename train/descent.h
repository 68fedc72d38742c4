#pragma once

#include "train/optimiser.h"
#include "train/ranks.h"

namespace roost {

/// Trains one network on one loss. Muon suits only the matrices between hidden layers, so the other weights
/// get Adam and no decay. The learning rate rises over `warm_steps`, and falls to zero over `cool_steps`.
class Descent {
 public:
  /// `prefix` tells its state from another's in a checkpoint.
  Descent(std::vector<torch::Tensor> inner, std::vector<torch::Tensor> outer, const TrainSettings& settings,
          std::string prefix = "");

  void step(const torch::Tensor& loss, const Ranks& ranks, int64_t step, int64_t planned);
  void store(TensorFile& file) const;
  void load(const TensorFile& file);

 private:
  TrainSettings settings_;
  std::string prefix_;
  Optimiser inner_;
  Optimiser outer_;
};

}  // namespace roost
