#include "train/builder_loss.h"

#include <ATen/Parallel.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "builder/view.h"
#include "train/half_precision.h"
#include "train/packing.h"

namespace roost {
namespace {

/// Each step has its own places, a few hundred, so their softmax is taken here and not in a tensor. The
/// result has the loss's value, and its gradient with respect to `weights`.
torch::Tensor place_loss(const torch::Tensor& weights, std::span<const builder::Example> examples,
                         const Packing& packing) {
  const torch::Tensor values = weights.detach().cpu().contiguous();
  const torch::Tensor gradient = torch::zeros_like(values);
  std::vector<double> losses(examples.size());
  at::parallel_for(0, std::ssize(examples), 1, [&](int64_t first, int64_t end) {
    for (int64_t i = first; i < end; ++i) {
      for (size_t step = 0; step + 1 < examples[i].steps.size(); ++step) {
        const std::vector<builder::Place>& places = examples[i].places[step];
        const size_t at = (packing.starts[i] + step) * builder::kTraitValues;
        std::vector<double> chances =
            place_chances(places, {values.data_ptr<float>() + at, builder::kTraitValues});
        double& taken = chances.at(examples[i].taken[step]);
        losses[i] -= std::log(taken);
        taken -= 1;
        float* slopes = gradient.data_ptr<float>() + at;
        for (size_t k = 0; k < places.size(); ++k) {
          if (std::abs(chances[k]) < 1e-7) continue;
          for (const uint16_t value : places[k].traits) slopes[value] += static_cast<float>(chances[k]);
        }
      }
    }
  });
  return known_loss(std::accumulate(losses.begin(), losses.end(), 0.0), weights, gradient);
}

}  // namespace

torch::Tensor builder_loss(const Transformer& network, std::span<const builder::Example> examples,
                           double dropout, bool half_precision) {
  constexpr int64_t kIgnored = -100;
  std::vector<int64_t> lengths;
  for (const builder::Example& example : examples) lengths.push_back(std::ssize(example.steps));
  const Packing packing(lengths);
  const int64_t cells = packing.rows * packing.length;
  const torch::Tensor views = torch::zeros({packing.rows, packing.length, builder::kViewSize});
  std::vector<int64_t> moves(cells, kIgnored);
  std::vector<int64_t> paints(cells, kIgnored);
  for (size_t i = 0; i < examples.size(); ++i) {
    int64_t at = packing.starts[i];
    std::ranges::copy(examples[i].views, views.data_ptr<float>() + at * builder::kViewSize);
    for (const builder::Step& step : examples[i].steps) {
      moves[at++] = step.move;
      if (step.paint != builder::kNoPaint) paints[at] = step.paint;
    }
  }
  const torch::Device device = network.input_weights().device();
  const torch::Tensor move = torch::tensor(moves).to(device);
  torch::Tensor logits;
  torch::Tensor weights;
  {
    const HalfPrecisionScope scope(device.type(), half_precision);
    const torch::Tensor states =
        network.states(views.to(device), packing.visible(device), dropout).flatten(0, 1);
    logits = network.logits(states);
    weights = network.trait_weights(states, move.clamp_min(0));
  }
  const auto misses = [&](const torch::Tensor& scores, const torch::Tensor& right) {
    return torch::cross_entropy_loss(scores, right, {}, at::Reduction::Sum, kIgnored);
  };
  return misses(logits.slice(1, 0, builder::kMoveCount), move) +
         misses(logits.slice(1, builder::kMoveCount), torch::tensor(paints).to(device)) +
         place_loss(weights, examples, packing);
}

}  // namespace roost
