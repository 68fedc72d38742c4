#pragma once

#include "train/diffusion_set.h"

namespace roost {

/// A batch as the network is shown it.
struct NoisyBatch {
  torch::Tensor clean;
  torch::Tensor corners;
  torch::Tensor conditions;
  torch::Tensor noisy;
  torch::Tensor signal;
  torch::Tensor given;

  /// The noise comes from LibTorch's global random state. Now and then the lower part of a structure is
  /// given.
  static NoisyBatch of(const DiffusionBatch& batch);
  [[nodiscard]] NoisyBatch part(int64_t first, int64_t count) const;
};

/// The cross-entropy of a guess at `clean`, summed over the cells and the structures.
torch::Tensor cell_loss(const Denoised& guess, const torch::Tensor& clean);
/// About that of one structure. Dividing by it keeps a loss near 1, for the sake of plain SGD.
inline constexpr double kUsualCellLoss = 1000;

/// The same for the cells that are not given, and for the blocks' corners.
torch::Tensor diffusion_loss(const Denoiser& network, const NoisyBatch& batch, bool half_precision = false);

}  // namespace roost
