#include "train/training_set.h"

#include <algorithm>
#include <numeric>

#include "core/random.h"
#include "encoding/sampler.h"
#include "models/transfer.h"

namespace roost {

std::vector<const Objects*> fitting_structures(const Dataset& dataset, const Raster& raster) {
  std::vector<const Objects*> structures;
  for (const DatasetEntry& entry : dataset.entries) {
    if (fits(entry.objects, raster)) structures.push_back(&entry.objects);
  }
  if (structures.empty()) {
    throw Error(
        "none of the dataset's {} structures fits the canvas of {:.2f} × {:.2f} units; enlarge it with --set",
        dataset.entries.size(), raster.width * raster.cell_width, raster.height * raster.cell_height);
  }
  return structures;
}

torch::Tensor spread_rows(const torch::Tensor& rows) {
  constexpr int64_t kMostRows = 4096;
  return rows.slice(0, 0, rows.size(0), (rows.size(0) + kMostRows - 1) / kMostRows).cpu().contiguous();
}

TrainingSet::TrainingSet(const Dataset& dataset, const TrainConfig& config, torch::Device device)
    : settings_(config.training) {
  const Raster& raster = config.encoding.raster;
  const std::vector<const Objects*> structures = fitting_structures(dataset, raster);
  const torch::Tensor labels =
      torch::empty({std::ssize(structures), raster.height, raster.width}, torch::kByte);
  auto* next = labels.data_ptr<uint8_t>();
  std::vector<float> conditions;
  for (const Objects* objects : structures) {
    const Labels drawn = rasterise(*objects, config.encoding);
    next = std::copy(drawn.cells.begin(), drawn.cells.end(), next);
    for (const float value : condition_of(describe(*objects))) conditions.push_back(value);
    fingerprint_ = mix_hash(fingerprint_, hash_objects(*objects));
  }
  const Grid<float> values = palette(config.encoding.form());
  labels_ = labels.to(device);
  palette_ = torch::tensor(values.cells).view({values.height, values.width}).to(device);
  conditions_ = torch::tensor(conditions).view({-1, 4}).to(device);
}

torch::Tensor TrainingSet::condition_table() const { return spread_rows(conditions_); }

torch::Tensor TrainingSet::indices(int64_t first, int64_t count) {
  std::vector<torch::Tensor> pieces;
  for (int64_t at = first; at < first + count; at += pieces.back().size(0)) {
    if (at / size() != epoch_) {
      epoch_ = at / size();
      std::vector<int64_t> order(static_cast<size_t>(size()));
      std::iota(order.begin(), order.end(), 0);
      Random(settings_.seed, static_cast<uint64_t>(epoch_)).shuffle(order);
      order_ = sent(torch::tensor(order), labels_.device());
    }
    pieces.push_back(order_.slice(0, at % size(), at % size() + first + count - at));
  }
  return torch::cat(pieces);
}

Batch TrainingSet::batch(int64_t step, const Ranks& ranks) {
  const torch::Tensor chosen = ranks.share_of(indices(step * settings_.batch, settings_.batch));
  torch::Tensor labels = labels_.index_select(0, chosen);
  if (settings_.mirror) {
    const torch::Tensor flip = uniform_on(labels.device(), {settings_.batch, 1, 1}) < 0.5;
    labels = torch::where(ranks.share_of(flip), labels.flip(2), labels);
  }
  const torch::Tensor layers = palette_.t().contiguous().index_select(1, labels.flatten().to(torch::kInt));
  return {layers.unflatten(1, labels.sizes()).transpose(0, 1), conditions_.index_select(0, chosen)};
}

}  // namespace roost
