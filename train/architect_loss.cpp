#include "train/architect_loss.h"

#include "models/transfer.h"
#include "train/choices.h"
#include "train/half_precision.h"
#include "train/packing.h"

namespace roost {
namespace {

using Answer = architect::Example::Answer;

torch::Tensor topic_loss(const torch::Tensor& weights, const std::vector<const Answer*>& answers) {
  std::vector<Choice> choices;
  choices.reserve(answers.size());
  for (const Answer* answer : answers) {
    choices.push_back({std::ssize(choices), answer->question.values().size(),
                       static_cast<size_t>(answer->option),
                       [answer](size_t k) { return answer->question.traits(k); }});
  }
  return choice_loss(weights, choices);
}

}  // namespace

torch::Tensor architect_loss(const ArchitectNetwork& network, std::span<const architect::Example> examples,
                             double dropout, bool half_precision) {
  using architect::kTopicCount;
  std::vector<int64_t> lengths;
  for (const architect::Example& example : examples) lengths.push_back(std::ssize(example.views));
  const Packing packing(lengths);
  std::vector<std::span<const architect::Token>> views(packing.rows * packing.length);
  std::array<std::vector<const Answer*>, kTopicCount> answers;
  std::array<std::vector<int64_t>, kTopicCount> cells;
  for (size_t i = 0; i < examples.size(); ++i) {
    std::ranges::copy(examples[i].views, views.begin() + packing.starts[i]);
    for (const Answer& answer : examples[i].answers) {
      const auto topic = static_cast<size_t>(answer.question.topic());
      answers[topic].push_back(&answer);
      cells[topic].push_back(packing.starts[i] + static_cast<int64_t>(answer.step));
    }
  }
  // The views, and then the contexts of all questions, topic by topic.
  Bags bags;
  for (const auto& view : views) bags.add(view);
  std::vector<int64_t> steps;
  std::vector<int64_t> topics;
  std::vector<int64_t> counts;
  for (size_t topic = 0; topic < kTopicCount; ++topic) {
    for (const Answer* answer : answers[topic]) bags.add(answer->context);
    steps.insert(steps.end(), cells[topic].begin(), cells[topic].end());
    topics.resize(steps.size(), static_cast<int64_t>(topic));
    counts.push_back(std::ssize(answers[topic]));
  }
  const torch::Device device = network.device();
  const std::vector<torch::Tensor> embedded =
      network.embedded(bags).split_with_sizes({std::ssize(views), std::ssize(steps)});
  std::vector<torch::Tensor> weights;
  {
    const HalfPrecisionScope scope(device.type(), half_precision);
    const torch::Tensor states = network.states(embedded[0].view({packing.rows, packing.length, -1}),
                                                packing.visible(device), dropout);
    const torch::Tensor thoughts =
        network.thoughts(states.flatten(0, 1).index_select(0, sent(torch::tensor(steps), device)),
                         embedded[1], sent(torch::tensor(topics), device));
    for (const torch::Tensor& rows : thoughts.split_with_sizes(counts))
      weights.push_back(network.weights(static_cast<architect::Topic>(weights.size()), rows));
  }
  torch::Tensor loss = topic_loss(weights[0], answers[0]);
  for (size_t topic = 1; topic < kTopicCount; ++topic)
    loss = loss + topic_loss(weights[topic], answers[topic]);
  return loss;
}

}  // namespace roost
