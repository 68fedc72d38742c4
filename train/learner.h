#pragma once

#include <memory>
#include <string>

#include "train/gan.h"
#include "train/run_log.h"

namespace roost {

/// A model as it was at one step, which a check may keep as the run's best.
struct Candidate {
  std::function<CheckReport(size_t samples)> check;
  std::function<void(const Path& path, const Json& training)> write;
};

/// What a run trains: a model of any family, with its data and optimisers. The loop knows no more of it.
class Learner {
 public:
  Learner() = default;
  Learner(const Learner&) = delete;
  Learner& operator=(const Learner&) = delete;
  virtual ~Learner() = default;

  [[nodiscard]] virtual const TrainConfig& config() const = 0;
  /// How many structures it trains on, and a number that changes with them.
  [[nodiscard]] virtual int64_t size() const = 0;
  [[nodiscard]] virtual uint64_t fingerprint() const = 0;
  /// What it makes of the dataset, in words and for the training record.
  [[nodiscard]] virtual std::string description() const = 0;
  [[nodiscard]] virtual Json facts() const { return Json::object(); }
  /// A model from up to this step gives way to any later one.
  [[nodiscard]] virtual int64_t preliminary_steps() const { return 0; }
  [[nodiscard]] virtual int64_t steps_between_checks() const { return config().training.check_every; }

  /// So many steps hold one of each kind.
  [[nodiscard]] virtual int cycle() const { return 1; }

  /// Takes step number `step`, from 0. Its random numbers depend only on that number and the seed.
  virtual Losses train_step(int64_t step) = 0;
  [[nodiscard]] virtual bool is_finite() const = 0;
  /// The names of the `terms` of a step's losses.
  [[nodiscard]] virtual std::vector<std::string> term_names() const { return {}; }

  /// The names of a check's figures.
  [[nodiscard]] virtual std::vector<std::string> figure_names() const = 0;
  [[nodiscard]] virtual CheckReport check(size_t samples) const = 0;
  /// The score that a check would give the model in this file, if a check can tell.
  [[nodiscard]] virtual std::optional<double> score_of(const Path& /*model*/) const { return std::nullopt; }
  virtual void write_model(const Path& path, const Json& training) const = 0;
  /// Roost's own learners copy their weights for it, so that another thread may use it while they go on
  /// training. That draws from LibTorch's random numbers.
  [[nodiscard]] virtual Candidate candidate() const {
    return {std::bind_front(&Learner::check, this), std::bind_front(&Learner::write_model, this)};
  }

  /// Takes the weights of a model file as its first ones.
  virtual void start_from(const Path& model) = 0;
  virtual void store(TensorFile& file) const = 0;
  virtual void load(const TensorFile& file) = 0;
};

/// What every learner is made from.
struct Lesson {
  const Dataset& dataset;
  const TrainConfig& config;
  torch::Device device;
  const Ranks& ranks;
  bool half_precision;
};

/// With the first weights that the seed gives.
template <class Network>
std::shared_ptr<Network> new_network(const Lesson& lesson) {
  at::manual_seed(lesson.config.training.seed);
  auto network = std::make_shared<Network>(lesson.config.network, lesson.config.encoding);
  network->to(lesson.device);
  return network;
}

/// `sizes` are what its constructor takes.
template <class Network, class... Sizes>
std::shared_ptr<Network> copy_of(const Network& network, const Sizes&... sizes) {
  auto copy = std::make_shared<Network>(sizes...);
  copy->to(network.parameters().front().device());
  update_average(network, *copy, 0, 0);
  return copy;
}

class Denoiser;
/// That of a diffusion model's file. Throws unless it has the sizes of `config`.
std::shared_ptr<Denoiser> diffusion_network(const Path& path, const TrainConfig& config);

using LearnerMaker = std::unique_ptr<Learner>(const Lesson& lesson);
LearnerMaker gan_learner, builder_learner, diffusion_learner, distilled_learner, architect_learner;
/// That of the lesson's family.
LearnerMaker make_learner;

}  // namespace roost
