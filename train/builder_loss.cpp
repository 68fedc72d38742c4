#include "train/builder_loss.h"

#include <algorithm>

#include "builder/view.h"
#include "models/transfer.h"
#include "train/choices.h"
#include "train/half_precision.h"
#include "train/packing.h"

namespace roost {
namespace {

std::vector<Choice> choices_of_places(std::span<const builder::Example> examples, const Packing& packing) {
  std::vector<Choice> choices;
  for (size_t i = 0; i < examples.size(); ++i) {
    for (size_t step = 0; step + 1 < examples[i].steps.size(); ++step) {
      const std::vector<builder::Place>& places = examples[i].places[step];
      choices.push_back({packing.starts[i] + static_cast<int64_t>(step), places.size(),
                         static_cast<size_t>(examples[i].taken[step]),
                         [&places](size_t k) { return std::span<const uint16_t>(places[k].traits); }});
    }
  }
  return choices;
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
  const torch::Tensor move = sent(torch::tensor(moves), device);
  torch::Tensor logits;
  torch::Tensor weights;
  {
    const HalfPrecisionScope scope(device.type(), half_precision);
    const torch::Tensor states =
        network.states(sent(views, device), packing.visible(device), dropout).flatten(0, 1);
    logits = network.logits(states);
    weights = network.trait_weights(states, move.clamp_min(0));
  }
  const auto misses = [&](const torch::Tensor& scores, const torch::Tensor& right) {
    return torch::cross_entropy_loss(scores, right, {}, at::Reduction::Sum, kIgnored);
  };
  return misses(logits.slice(1, 0, builder::kMoveCount), move) +
         misses(logits.slice(1, builder::kMoveCount), sent(torch::tensor(paints), device)) +
         choice_loss(weights, choices_of_places(examples, packing));
}

}  // namespace roost
