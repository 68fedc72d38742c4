#pragma once

#include <cstdint>
#include <optional>

#include "models/model.h"
#include "train/optimiser.h"
#include "train/referee.h"
#include "train/training_set.h"

namespace roost {

/// They stay on the device, so that a step need not wait for it. One is undefined if its network rested.
struct Losses {
  torch::Tensor critic;
  torch::Tensor generator;
  /// The parts of the critic's loss that its stepper names in `terms`.
  std::vector<torch::Tensor> terms = {};
};

/// The networks and optimisers of a run, and what the train steppers do with them.
class Gan {
 public:
  /// `half_precision` runs the networks in bfloat16. Its range is float32's, so the gradient penalty needs no
  /// loss scaling; weights, losses and optimisers stay in float32.
  Gan(TrainConfig config, torch::Device device, const Ranks& ranks, bool half_precision = false);

  /// Takes step number `step`, from 0. Its random numbers depend only on that number and the seed.
  Losses train_step(TrainingSet& data, int64_t step);

  [[nodiscard]] const TrainConfig& config() const { return config_; }
  [[nodiscard]] const TrainSettings& settings() const { return config_.training; }
  /// The averaged generator and the critic, not copied. The critic is set for training.
  [[nodiscard]] Model model(const TrainingSet& data) const;
  [[nodiscard]] bool is_finite() const;

  /// Takes the weights of a model with the same networks. `source` names it in errors.
  void start_from(const Model& model, const std::string& source);
  void store(TensorFile& file) const;
  void load(const TensorFile& file);

  // For steppers. Random tensors are drawn for the joint batch, of which each rank takes its share.
  [[nodiscard]] torch::Tensor noise() const;
  /// N × 1 × 1 × 1, uniform from 0 to 1.
  [[nodiscard]] torch::Tensor fractions() const;
  /// Pictures from new noise.
  [[nodiscard]] torch::Tensor generate(const torch::Tensor& conditions) const;
  /// One score for each picture.
  [[nodiscard]] torch::Tensor judge(const torch::Tensor& pictures, const torch::Tensor& conditions) const;
  [[nodiscard]] const std::vector<torch::Tensor>& critic_weights() const {
    return critic_optimiser_.parameters();
  }
  [[nodiscard]] const std::vector<torch::Tensor>& generator_weights() const {
    return generator_optimiser_.parameters();
  }
  void update_critic(std::vector<torch::Tensor> gradients);
  void update_generator(std::vector<torch::Tensor> gradients);

 private:
  [[nodiscard]] torch::Tensor run(Network& network, const torch::Tensor& input,
                                  const torch::Tensor& conditions) const;
  Losses warm_step(const Batch& batch);

  TrainConfig config_;
  torch::Device device_;
  const Ranks& ranks_;
  bool half_precision_;
  /// The share of the learning rate that this step uses.
  double pace_ = 1;
  NetworkPtr generator_;
  NetworkPtr critic_;
  NetworkPtr average_;
  Optimiser generator_optimiser_;
  Optimiser critic_optimiser_;
  /// For the warm start only.
  NetworkPtr encoder_;
  std::optional<Optimiser> warm_optimiser_;
  std::unique_ptr<Referee> referee_;
};

/// One constant for each picture of a batch.
inline torch::Tensor per_picture(const torch::Tensor& values) { return values.detach().view({-1, 1, 1, 1}); }

/// The gradient of `output` for each of `inputs`; zeros for those on which it does not depend.
/// `weights` stands in for the gradient of a later loss with respect to `output`.
std::vector<torch::Tensor> gradients_of(const torch::Tensor& output, const std::vector<torch::Tensor>& inputs,
                                        const torch::Tensor& weights = {});

}  // namespace roost
