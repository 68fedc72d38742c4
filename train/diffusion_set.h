#pragma once

#include <map>

#include "core/random.h"
#include "datasets/dataset.h"
#include "models/denoiser.h"
#include "train/config.h"

namespace roost {

/// Structures that share a window, cut to it.
struct DiffusionBatch {
  /// N × rows × columns: the labels, and the kind of the block or pig that has its corner there, or 0.
  torch::Tensor labels;
  torch::Tensor corners;
  torch::Tensor conditions;
};

/// A dataset on the training device, at one byte a cell. With `mirror`, it also holds each mirror image.
class DiffusionSet {
 public:
  /// Structures too large for the canvas are left out. Throws if none remains.
  DiffusionSet(const Dataset& dataset, const TrainConfig& config, torch::Device device);

  [[nodiscard]] int64_t size() const { return size_; }
  [[nodiscard]] uint64_t fingerprint() const { return fingerprint_; }
  /// At most 4096 evenly spread rows, on the CPU.
  [[nodiscard]] torch::Tensor condition_table() const;
  /// Every structure is as likely to be in it as every other.
  [[nodiscard]] DiffusionBatch batch(int64_t count, Random& random) const;

 private:
  torch::Tensor cells_;
  torch::Tensor conditions_;
  std::vector<Window> windows_;
  std::map<Window, std::vector<int64_t>> by_window_;
  int64_t size_ = 0;
  uint64_t fingerprint_ = 0;
};

}  // namespace roost
