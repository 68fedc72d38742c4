#include "train/diffusion_set.h"

#include "encoding/cell_layout.h"
#include "level/structures.h"
#include "models/transfer.h"
#include "train/training_set.h"

namespace roost {
namespace {

/// Added to the label of a lower left corner.
constexpr int kCornerMark = 64;

}  // namespace

DiffusionSet::DiffusionSet(const Dataset& dataset, const TrainConfig& config, torch::Device device) {
  const Raster& raster = config.encoding.raster;
  const std::vector<const Objects*> structures = fitting_structures(dataset, raster);
  const int64_t sides = config.training.mirror ? 2 : 1;
  size_ = std::ssize(structures);
  const torch::Tensor cells = torch::empty({sides * size_, raster.height, raster.width}, torch::kByte);
  auto* next = cells.data_ptr<uint8_t>();
  std::vector<float> conditions;
  for (int64_t i = 0; i < sides * size_; ++i) {
    Objects objects = *structures[i % size_];
    if (i < size_) fingerprint_ = mix_hash(fingerprint_, hash_objects(objects));
    for (Object& object : objects) object.x = i < size_ ? object.x : -object.x;
    Labels labels = rasterise(objects, config.encoding);
    for (const auto& [box, label] : lay_out(grounded(encodable(objects)), raster)) {
      const int row = box.row + box.height - 1;
      if (labels.at_or(row, box.column, 0) == label) labels.at(row, box.column) += kCornerMark;
    }
    next = std::ranges::copy(labels.cells, next).out;
    const Condition condition = condition_of(describe(objects));
    conditions.insert(conditions.end(), condition.begin(), condition.end());
    by_window_[windows_.emplace_back(Window::of(condition, raster))].push_back(i);
  }
  cells_ = cells.to(device);
  conditions_ = torch::tensor(conditions).view({-1, 4}).to(device);
}

torch::Tensor DiffusionSet::condition_table() const { return spread_rows(conditions_.narrow(0, 0, size_)); }

DiffusionBatch DiffusionSet::batch(int64_t count, Random& random) const {
  const Window window = random.pick(windows_);
  std::vector<int64_t> chosen(static_cast<size_t>(count));
  for (int64_t& index : chosen) index = random.pick(by_window_.at(window));
  const torch::Tensor indices = sent(torch::tensor(chosen), cells_.device());
  const torch::Tensor cells = window.cut(cells_.index_select(0, indices)).to(torch::kLong);
  const torch::Tensor labels = cells % kCornerMark;
  const torch::Tensor kinds = torch::where(labels == kElementPig, kShapesPig, (labels - 1) % kShapeCount + 1);
  return {labels, kinds * (cells >= kCornerMark), conditions_.index_select(0, indices)};
}

}  // namespace roost
