// How each family of models suits a preset to its data and its first weights.

#include "core/statistics.h"
#include "datasets/dataset.h"
#include "evaluation/features.h"
#include "inference/families.h"
#include "train/config.h"

namespace roost {
namespace {

bool is_symmetric_set(const Dataset& dataset) {
  constexpr size_t kEnough = 1000;
  Share symmetric;
  for (size_t i = 0; i < dataset.entries.size(); i += dataset.entries.size() / kEnough + 1)
    symmetric.add(is_symmetric(dataset.entries[i].objects));
  return symmetric.value() >= 0.95;
}

void gan_settings(TrainConfig& config, const Dataset& dataset, bool trained) {
  config.network.symmetric = config.network.name == "compact" && is_symmetric_set(dataset);
  // Weights that are trained already need no VAE.
  if (trained) config.training.warm_steps = 0;
}

void builder_settings(TrainConfig& config, const Dataset& /*dataset*/, bool trained) {
  if (!trained) return;
  // At the preset's pace, it would know a small set by heart after five epochs.
  config.training.learning_rate /= 2;
  config.training.epochs = 10;
}

void architect_settings(TrainConfig& config, const Dataset& /*dataset*/, bool trained) {
  if (!trained) return;
  // A user has dozens of levels, where the preset expects tens of thousands.
  config.training.learning_rate /= 3;
  config.training.batch = 8;
  config.training.epochs = 40;
  config.training.dropout = 0.1;
  config.training.referee = 10;
}

void diffusion_settings(TrainConfig& config, const Dataset& dataset, bool trained) {
  config.network.symmetric = is_symmetric_set(dataset);
  if (!trained) return;
  config.training.learning_rate /= 4;
  config.training.steps /= 10;
  config.training.cool_steps /= 10;
}

void distilled_settings(TrainConfig& config, const Dataset& dataset, bool /*trained*/) {
  config.network.symmetric = is_symmetric_set(dataset);
}

}  // namespace

void suit_to_data(TrainConfig& config, const Dataset& dataset, bool trained) {
  static const std::map<std::string_view, decltype(&gan_settings)> kRules = {
      {"compact", gan_settings},
      {"builder", builder_settings},
      {"diffusion", diffusion_settings},
      {"distilled", distilled_settings},
      {"architect", architect_settings}};
  kRules.at(family_of_network(config.network.name).bundled)(config, dataset, trained);
}

}  // namespace roost
