#include "train/optimiser.h"

#include <array>

#include "models/model.h"

namespace roost {
namespace {

/// Each of a stack of matrices with its singular values all brought near one size by Newton-Schulz steps, as
/// in Jordan et al.'s Muon. Its entries are as large as those of a usual step of Adam.
torch::Tensor orthogonalised(const torch::Tensor& matrices) {
  if (matrices.size(1) > matrices.size(2)) return orthogonalised(matrices.mT()).mT();
  torch::Tensor x = matrices / (matrices.norm(2, {1, 2}, true) + 1e-12);
  for (int step = 0; step < 5; ++step) {
    const torch::Tensor gram = x.bmm(x.mT());
    x = torch::baddbmm(x, torch::baddbmm(gram, gram, gram, -4.7750, 2.0315), x, 3.4445);
  }
  return x * (0.2 * std::sqrt(static_cast<double>(x.size(2))));
}

/// The same for tensors of any shapes, of which those that are alike go together. Channels come last in a
/// convolution's memory, and the order of a matrix's columns does not matter.
std::vector<torch::Tensor> orthogonalised(std::vector<torch::Tensor> tensors) {
  std::map<std::vector<int64_t>, std::vector<size_t>> by_shape;
  for (size_t i = 0; i < tensors.size(); ++i) by_shape[tensors[i].sizes().vec()].push_back(i);
  for (const auto& [shape, members] : by_shape) {
    const int64_t channels = shape.size() > 1 ? 1 : 0;
    std::vector<torch::Tensor> alike;
    for (const size_t i : members) alike.push_back(tensors[i].movedim(channels, -1));
    const torch::Tensor stack = torch::stack(alike);
    const torch::Tensor result =
        orthogonalised(stack.reshape({stack.size(0), shape[0], -1})).contiguous().view_as(stack);
    for (size_t k = 0; k < members.size(); ++k)
      tensors[members[k]] = result[static_cast<int64_t>(k)].movedim(-1, channels);
  }
  return tensors;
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
    torch::_foreach_lerp_(means_, gradients, 1 - settings_.beta1);
    torch::_foreach_add_(parameters_,
                         orthogonalised(torch::_foreach_lerp(gradients, means_, settings_.beta1)), -rate);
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
  // The sources and the goals, of those that are blended and of those that are copied.
  std::array<std::vector<torch::Tensor>, 2> blended, copied;
  for (const auto& [from, to] :
       {std::pair{network.parameters(), average.parameters()}, {network.buffers(), average.buffers()}}) {
    for (size_t i = 0; i < from.size(); ++i) {
      auto& lists = weight < 1 && from[i].is_floating_point() ? blended : copied;
      lists[0].push_back(from[i]);
      lists[1].push_back(to[i]);
    }
  }
  if (!blended[0].empty()) torch::_foreach_lerp_(blended[1], blended[0], weight);
  if (!copied[0].empty()) torch::_foreach_copy_(copied[1], copied[0]);
}

bool all_finite(const std::vector<torch::Tensor>& weights) {
  const torch::NoGradGuard no_gradients;
  return torch::stack(torch::_foreach_norm(weights, 1)).sum().isfinite().item<bool>();
}

}  // namespace roost
