#include "train/optimiser.h"

#include "models/model.h"

namespace roost {
namespace {

/// The matrix with its singular values all brought near one size by Newton-Schulz steps, as in Jordan et
/// al.'s Muon. Its entries are as large as those of a usual step of Adam.
torch::Tensor orthogonalised(const torch::Tensor& matrix) {
  if (matrix.size(0) > matrix.size(1)) return orthogonalised(matrix.t()).t();
  torch::Tensor x = matrix / (matrix.norm() + 1e-12);
  for (int step = 0; step < 5; ++step) {
    const torch::Tensor gram = x.mm(x.t());
    x = torch::addmm(x, torch::addmm(gram, gram, gram, -4.7750, 2.0315), x, 3.4445);
  }
  return x * (0.2 * std::sqrt(static_cast<double>(x.size(1))));
}

}  // namespace

Optimiser::Optimiser(std::vector<torch::Tensor> parameters, const TrainSettings& settings)
    : settings_(settings),
      parameters_(std::move(parameters)),
      steps_(torch::zeros({}, parameters_.front().options())) {
  const std::string& name = settings.optimiser;
  if (name != "adam" && name != "rmsprop" && name != "sgd" && name != "muon") {
    throw UsageError("unknown optimiser '{}'; choose one of: adam, rmsprop, sgd, muon", name);
  }
  for (const torch::Tensor& parameter : parameters_) {
    if (name == "adam" || name == "muon") means_.push_back(torch::zeros_like(parameter));
    if (name == "adam" || name == "rmsprop") squares_.push_back(torch::zeros_like(parameter));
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
  if (settings_.weight_decay > 0) torch::_foreach_mul_(parameters_, 1 - rate * settings_.weight_decay);
  if (settings_.optimiser == "muon") {
    for (size_t i = 0; i < gradients.size(); ++i) {
      means_[i].lerp_(gradients[i], 1 - settings_.beta1);
      const torch::Tensor ahead = gradients[i].lerp(means_[i], settings_.beta1);
      parameters_[i].sub_(orthogonalised(ahead.reshape({ahead.size(0), -1})).reshape_as(ahead), rate);
    }
  } else if (settings_.optimiser == "adam") {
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

void update_average(const torch::nn::Module& network, torch::nn::Module& average, double decay, int64_t age) {
  const torch::NoGradGuard no_gradients;
  const auto steps = static_cast<double>(age);
  const double weight = 1 - std::min(decay, steps / (steps + 10));
  for (const auto& [from, to] :
       {std::pair{network.parameters(), average.parameters()}, {network.buffers(), average.buffers()}}) {
    for (size_t i = 0; i < from.size(); ++i) {
      if (weight < 1 && from[i].is_floating_point()) {
        to[i].lerp_(from[i], weight);
      } else {
        to[i].copy_(from[i]);
      }
    }
  }
}

bool all_finite(const std::vector<torch::Tensor>& weights) {
  torch::Tensor total = torch::zeros({}, weights.front().device());
  for (const torch::Tensor& tensor : weights) total += tensor.detach().sum();
  return total.isfinite().item<bool>();
}

}  // namespace roost
