#pragma once

#include <cstdint>

#include "datasets/dataset.h"
#include "train/config.h"
#include "train/ranks.h"

namespace roost {

struct Batch {
  /// N × layers × height × width, from -1 to 1.
  torch::Tensor pictures;
  /// N × 4.
  torch::Tensor conditions;
};

/// Those that fit the canvas. Throws if none does.
std::vector<const Objects*> fitting_structures(const Dataset& dataset, const Raster& raster);
/// At most 4096 evenly spread ones, on the CPU.
torch::Tensor spread_rows(const torch::Tensor& rows);

/// A dataset on the training device, at one byte a cell; batches are unpacked there.
class TrainingSet {
 public:
  /// Structures too large for the encoding's canvas are left out. Throws if none remains.
  TrainingSet(const Dataset& dataset, const TrainConfig& config, torch::Device device);

  [[nodiscard]] int64_t size() const { return labels_.size(0); }
  /// Changes with the pictures and conditions, so a checkpoint can tell whether this is its data.
  [[nodiscard]] uint64_t fingerprint() const { return fingerprint_; }
  /// At most 4096 evenly spread rows, on the CPU.
  [[nodiscard]] torch::Tensor condition_table() const;

  /// This rank's part of a step's batch. Each epoch visits every structure once, in an order that depends
  /// only on the seed and the epoch, so a resumed run needs no saved position.
  Batch batch(int64_t step, const Ranks& ranks);

 private:
  torch::Tensor indices(int64_t first, int64_t count);

  TrainSettings settings_;
  torch::Tensor labels_;
  torch::Tensor palette_;
  torch::Tensor conditions_;
  uint64_t fingerprint_ = 0;
  int64_t epoch_ = -1;
  torch::Tensor order_;
};

}  // namespace roost
