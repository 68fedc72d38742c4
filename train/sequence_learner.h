#pragma once

#include <ATen/Context.h>
#include <ATen/Parallel.h>

#include <algorithm>
#include <numeric>

#include "models/model.h"
#include "train/descent.h"
#include "train/learner.h"

namespace roost {

/// What the builder and the architect share: they learn the steps of a set's examples, and are judged on
/// those that are held out. `Loss` is as `builder_loss`.
template <class Network, class Set, auto Loss>
class SequenceLearner : public Learner {
 public:
  /// `items` is what the dataset holds, such as "structures".
  SequenceLearner(const Lesson& lesson, std::string items)
      : config_(lesson.config),
        ranks_(lesson.ranks),
        half_precision_(lesson.half_precision),
        items_(std::move(items)),
        entries_(lesson.dataset.entries.size()),
        network_(new_network(lesson)),
        average_(new_network(lesson)),
        descent_(network_->inner_weights(), network_->outer_weights(), settings()),
        data_(lesson.dataset, settings().held_out, at::get_num_threads()) {
    ranks_.check_batch(settings().batch);
  }

  [[nodiscard]] const TrainConfig& config() const override { return config_; }
  [[nodiscard]] int64_t size() const override {
    return static_cast<int64_t>(data_.size() - data_.held_out());
  }
  [[nodiscard]] uint64_t fingerprint() const override {
    return mix_hash(data_.fingerprint(), data_.held_out());
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("its steps reproduce {} of {} {}, of which {} are held out", data_.reproduced(),
                       entries_, items_, data_.held_out());
  }
  [[nodiscard]] Json facts() const override {
    return {
        {"dataset_" + items_, entries_}, {"reproduced", data_.reproduced()}, {"held_out", data_.held_out()}};
  }

  /// A small set is soon learnt by heart, and the best model must not be missed.
  [[nodiscard]] int64_t steps_between_checks() const override {
    return std::min<int64_t>(settings().check_every, std::max<int64_t>(50, size() / settings().batch));
  }

  Losses train_step(int64_t step) override {
    const int64_t share = settings().batch / ranks_.size();
    const int64_t first = step * settings().batch + ranks_.rank() * share;
    at::manual_seed(mix_hash(settings().seed, static_cast<uint64_t>(first)));
    std::vector<size_t> chosen;
    for (int64_t at = first; at < first + share; ++at) chosen.push_back(example_at(at));
    const torch::Tensor loss = Loss(*network_, examples(chosen, mix_hash(settings().seed, 1), first),
                                    settings().dropout, half_precision_) /
                               share;

    descent_.step(with_own_losses(loss, network_, first, share), ranks_, step,
                  planned_steps(settings(), size()));
    update_average(*network_, *average_, settings().average, step);
    return {{}, loss.detach()};
  }

  [[nodiscard]] bool is_finite() const override { return all_finite(network_->parameters()); }

  void store(TensorFile& file) const override {
    store_weights(file, config_.network.name, *network_);
    store_weights(file, "average", *average_);
    descent_.store(file);
  }

  void load(const TensorFile& file) override {
    load_weights(file, config_.network.name, *network_);
    load_weights(file, "average", *average_);
    descent_.load(file);
  }

 protected:
  /// Adds what a learner has besides the data. This rank's examples are the `share` from the `first` on.
  [[nodiscard]] virtual torch::Tensor with_own_losses(const torch::Tensor& loss,
                                                      const std::shared_ptr<Network>& /*network*/,
                                                      int64_t /*first*/, int64_t /*share*/) const {
    return loss;
  }

  [[nodiscard]] const Set& data() const { return data_; }
  [[nodiscard]] Set& data() { return data_; }
  /// The running average of the weights, which is the model.
  [[nodiscard]] const std::shared_ptr<Network>& average() const { return average_; }

  /// Throws if the network in the file `model` has other sizes.
  void take_weights(const Network& earlier, const Architecture& sizes, const Path& model) {
    if (sizes.channels != config_.network.channels || sizes.layers != config_.network.layers) {
      throw Error("{}: has other sizes; add --set network.channels={} --set network.layers={}",
                  model.string(), sizes.channels, sizes.layers);
    }
    update_average(earlier, *network_, 0, 0);
    update_average(earlier, *average_, 0, 0);
  }

  /// For a learner whose `check_of` and `model` take the network.
  template <class Self>
  [[nodiscard]] Candidate candidate_of(const Self& self) const {
    const std::shared_ptr<Network> copy = copy_of(*average_, config_.network);
    return {
        [&self, copy](size_t samples) { return self.check_of(copy, samples); },
        [&self, copy](const Path& path, const Json& training) { self.model(copy, training).write(path); }};
  }

  /// In nats for each example.
  [[nodiscard]] double held_out_loss() const { return held_out_loss(*average_); }
  [[nodiscard]] double held_out_loss(const Network& network) const {
    const auto at_once = static_cast<size_t>(std::min(2 * settings().batch, 128));
    const torch::NoGradGuard no_gradients;
    double sum = 0;
    for (size_t first = 0; first < data_.held_out(); first += at_once) {
      std::vector<size_t> chosen(std::min(at_once, data_.held_out() - first));
      std::iota(chosen.begin(), chosen.end(), first);
      const torch::Tensor loss = Loss(network, examples(chosen, 0, static_cast<int64_t>(first)), 0, false);
      sum += loss.item<double>();
    }
    return sum / static_cast<double>(data_.held_out());
  }

 private:
  static std::shared_ptr<Network> new_network(const Lesson& lesson) {
    at::manual_seed(lesson.config.training.seed);
    auto network = std::make_shared<Network>(lesson.config.network);
    network->to(lesson.device);
    return network;
  }

  [[nodiscard]] const TrainSettings& settings() const { return config_.training; }

  /// Each epoch visits every example once, in an order that depends only on the seed and the epoch.
  size_t example_at(int64_t position) {
    if (position / size() != epoch_) {
      epoch_ = position / size();
      order_.resize(static_cast<size_t>(size()));
      std::iota(order_.begin(), order_.end(), data_.held_out());
      Random(settings().seed, static_cast<uint64_t>(epoch_)).shuffle(order_);
    }
    return order_[position % size()];
  }

  [[nodiscard]] auto examples(const std::vector<size_t>& chosen, uint64_t seed, int64_t first_stream) const {
    std::vector<decltype(data_.example(0, false, Random(0)))> made(chosen.size());
    at::parallel_for(0, std::ssize(chosen), 1, [&](int64_t first, int64_t end) {
      for (int64_t i = first; i < end; ++i)
        made[i] = data_.example(chosen[i], settings().mirror,
                                Random(seed, static_cast<uint64_t>(first_stream + i)));
    });
    return made;
  }

  TrainConfig config_;
  const Ranks& ranks_;
  bool half_precision_;
  std::string items_;
  size_t entries_;
  std::shared_ptr<Network> network_;
  std::shared_ptr<Network> average_;
  Descent descent_;
  Set data_;
  int64_t epoch_ = -1;
  std::vector<size_t> order_;
};

/// For name 0, which is none, and then for each of `names`: its number among `earlier` from 1, or 0.
inline std::vector<int64_t> earlier_numbers(const std::vector<std::string>& names,
                                            const std::vector<std::string>& earlier) {
  std::vector<int64_t> numbers = {0};
  for (const std::string& name : names) {
    const auto known = std::ranges::find(earlier, name);
    numbers.push_back(known == earlier.end() ? 0 : known - earlier.begin() + 1);
  }
  return numbers;
}

}  // namespace roost
