// Each choice has its own options, up to a few hundred. On the CPU, a loop over them is several times as fast
// as tensors. On a GPU, it would have to wait for the weights.
#include "train/choices.h"

#include <ATen/Parallel.h>

#include <cmath>
#include <numeric>

#include "core/error.h"
#include "models/transfer.h"
#include "train/packing.h"

namespace roost {
namespace {

/// Adds its gradient with respect to the weights to `slopes`.
double surprise_at(const Choice& choice, const float* weights, float* slopes) {
  // Options that are so much less likely than the best one change nothing.
  constexpr float kHopeless = -16;
  std::vector<float> chances(choice.options);
  for (size_t k = 0; k < chances.size(); ++k) {
    float score = 0;
    for (const uint16_t value : choice.traits(k)) score += weights[value];
    chances[k] = score;
  }
  const float best = std::ranges::max(chances);
  const float taken = chances.at(choice.taken) - best;
  float sum = 0;
  for (float& chance : chances) sum += chance = chance - best < kHopeless ? 0 : std::exp(chance - best);
  chances[choice.taken] -= sum;
  for (size_t k = 0; k < chances.size(); ++k) {
    if (chances[k] == 0) continue;
    for (const uint16_t value : choice.traits(k)) slopes[value] += chances[k] / sum;
  }
  return std::log(sum) - taken;
}

torch::Tensor loss_by_loops(const torch::Tensor& weights, std::span<const Choice> choices) {
  const torch::Tensor values = weights.detach().contiguous();
  const torch::Tensor gradient = torch::zeros_like(values);
  const float* numbers = values.data_ptr<float>();
  auto* slopes = gradient.data_ptr<float>();
  std::vector<double> losses(choices.size());
  at::parallel_for(0, std::ssize(choices), 16, [&](int64_t first, int64_t end) {
    for (int64_t i = first; i < end; ++i) {
      const int64_t at = choices[i].row * values.size(1);
      losses[i] = surprise_at(choices[i], numbers + at, slopes + at);
    }
  });
  return known_loss(std::accumulate(losses.begin(), losses.end(), 0.0), weights, gradient);
}

torch::Tensor loss_by_tensors(const torch::Tensor& weights, std::span<const Choice> choices) {
  const size_t each = choices.front().traits(0).size();
  std::vector<int32_t> places;
  std::vector<int64_t> owners;
  std::vector<int64_t> taken;
  for (const Choice& choice : choices) {
    if (choice.traits(0).size() != each)
      throw Error("the choices of one loss differ in their number of traits");
    const auto first = static_cast<int32_t>(choice.row * weights.size(1));
    for (size_t k = 0; k < choice.options; ++k) {
      for (const uint16_t value : choice.traits(k)) places.push_back(first + value);
    }
    taken.push_back(static_cast<int64_t>(owners.size() + choice.taken));
    owners.resize(owners.size() + choice.options, std::ssize(taken) - 1);
  }
  const auto on_device = [&](auto& numbers, torch::ScalarType type) {
    return sent(torch::from_blob(numbers.data(), std::ssize(numbers), type), weights.device());
  };
  const torch::Tensor owner = on_device(owners, torch::kLong);
  const torch::Tensor scores =
      weights.flatten().index_select(0, on_device(places, torch::kInt)).view({owner.size(0), -1}).sum(1);
  const torch::Tensor zeros = weights.new_zeros(std::ssize(choices));
  const torch::Tensor best = zeros.scatter_reduce(0, owner, scores.detach(), "amax", false);
  const torch::Tensor leads = scores - best.index_select(0, owner);
  return zeros.index_add(0, owner, leads.exp()).log().sum() -
         leads.index_select(0, on_device(taken, torch::kLong)).sum();
}

}  // namespace

torch::Tensor choice_loss(const torch::Tensor& weights, std::span<const Choice> choices) {
  if (choices.empty()) return weights.sum() * 0;
  return weights.is_cpu() ? loss_by_loops(weights, choices) : loss_by_tensors(weights, choices);
}

}  // namespace roost
