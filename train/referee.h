#pragma once

#include "models/networks.h"
#include "train/optimiser.h"
#include "train/ranks.h"

namespace roost {

/// A second critic, which learns from the simulator which of the generator's own pictures are sound, and
/// draws the generator towards those. It is needed only in training.
class Referee {
 public:
  /// `network` has a critic's architecture.
  Referee(NetworkPtr network, const TrainConfig& config, const Ranks& ranks);

  /// Learns from `pictures`, and adds its gradient to whatever a stepper sends back through them.
  void rule_on(const torch::Tensor& pictures, const torch::Tensor& conditions, double pace);

  [[nodiscard]] Network& network() const { return *network_; }
  void store(TensorFile& file) const;
  void load(const TensorFile& file);

 private:
  NetworkPtr network_;
  Optimiser optimiser_;
  Encoding encoding_;
  double weight_;
  bool wants_shelter_;
  const Ranks& ranks_;
};

}  // namespace roost
