#include "train/optimiser.h"

#include "models/model.h"

namespace roost {

Optimiser::Optimiser(std::vector<torch::Tensor> parameters, const TrainSettings& settings)
    : settings_(settings),
      parameters_(std::move(parameters)),
      steps_(torch::zeros({}, parameters_.front().options())) {
  const std::string& name = settings.optimiser;
  if (name != "adam" && name != "rmsprop" && name != "sgd") {
    throw UsageError("unknown optimiser '{}'; choose one of: adam, rmsprop, sgd", name);
  }
  for (const torch::Tensor& parameter : parameters_) {
    if (name == "adam") means_.push_back(torch::zeros_like(parameter));
    if (name != "sgd") squares_.push_back(torch::zeros_like(parameter));
  }
}

void Optimiser::step(std::vector<torch::Tensor> gradients, double pace) {
  constexpr double kEpsilon = 1e-8;
  const double rate = pace * settings_.learning_rate;
  const torch::NoGradGuard no_gradients;
  for (size_t i = 0; i < gradients.size(); ++i) {
    // The fused kernel walks memory, so a gradient must be laid out like its parameter.
    if (gradients[i].strides() != parameters_[i].strides()) {
      gradients[i] = torch::empty_like(parameters_[i]).copy_(gradients[i]);
    }
  }
  steps_.add_(1);
  if (settings_.optimiser == "adam") {
    torch::_fused_adam_(parameters_, gradients, means_, squares_, {}, std::vector(parameters_.size(), steps_),
                        rate, settings_.beta1, settings_.beta2, 0, kEpsilon, false, false);
  } else if (settings_.optimiser == "rmsprop") {
    torch::_foreach_mul_(squares_, settings_.beta2);
    torch::_foreach_addcmul_(squares_, gradients, gradients, 1 - settings_.beta2);
    const std::vector<torch::Tensor> roots = torch::_foreach_sqrt(squares_);
    torch::_foreach_add_(roots, kEpsilon);
    torch::_foreach_addcdiv_(parameters_, gradients, roots, -rate);
  } else {
    torch::_foreach_add_(parameters_, gradients, -rate);
  }
}

std::map<std::string, torch::Tensor> Optimiser::state(const std::string& prefix) const {
  std::map<std::string, torch::Tensor> tensors = {{prefix + ".steps", steps_}};
  for (size_t i = 0; i < means_.size(); ++i) tensors[fmt::format("{}.mean.{}", prefix, i)] = means_[i];
  for (size_t i = 0; i < squares_.size(); ++i) tensors[fmt::format("{}.square.{}", prefix, i)] = squares_[i];
  return tensors;
}

void Optimiser::store(TensorFile& file, const std::string& prefix) const {
  file.tensors.merge(state(prefix));
}

void Optimiser::load(const TensorFile& file, const std::string& prefix) {
  for (const auto& [name, target] : state(prefix)) load_tensor(file, name, target);
}

}  // namespace roost
