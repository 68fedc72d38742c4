#include "train/descent.h"

#include "train/gan.h"

namespace roost {
namespace {

TrainSettings outer_settings(TrainSettings settings) {
  if (settings.optimiser == "muon") settings.optimiser = "adam";
  settings.weight_decay = 0;
  return settings;
}

}  // namespace

Descent::Descent(std::vector<torch::Tensor> inner, std::vector<torch::Tensor> outer,
                 const TrainSettings& settings, std::string prefix)
    : settings_(settings),
      prefix_(std::move(prefix)),
      inner_(std::move(inner), settings),
      outer_(std::move(outer), outer_settings(settings)) {}

void Descent::step(const torch::Tensor& loss, const Ranks& ranks, int64_t step, int64_t planned) {
  const auto done = static_cast<double>(step);
  const auto all = static_cast<double>(planned);
  const double rising = (done + 1) / std::max(settings_.warm_steps, 1);
  const double falling = (all - done) / std::clamp<double>(settings_.cool_steps, 1, all);
  const double pace = std::clamp(std::min(rising, falling), 0.0, 1.0);
  std::vector<torch::Tensor> weights = inner_.parameters();
  weights.insert(weights.end(), outer_.parameters().begin(), outer_.parameters().end());
  const std::vector<torch::Tensor> gradients = gradients_of(loss, weights);
  ranks.average(gradients);
  const auto middle = gradients.begin() + std::ssize(inner_.parameters());
  inner_.step({gradients.begin(), middle}, pace);
  outer_.step({middle, gradients.end()}, pace);
}

void Descent::store(TensorFile& file) const {
  inner_.store(file, prefix_ + "inner_optimiser");
  outer_.store(file, prefix_ + "outer_optimiser");
}

void Descent::load(const TensorFile& file) {
  inner_.load(file, prefix_ + "inner_optimiser");
  outer_.load(file, prefix_ + "outer_optimiser");
}

}  // namespace roost
