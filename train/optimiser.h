#pragma once

#include <string>
#include <vector>

#include <torch/nn/module.h>
#include "models/safetensors.h"
#include "train/config.h"

namespace roost {

/// Adam, RMSProp, Muon or plain SGD. LibTorch's own C++ optimisers work tensor by tensor and save themselves
/// as pickles; this one calls its fused kernels and keeps its state as plain tensors.
class Optimiser {
 public:
  Optimiser(std::vector<torch::Tensor> parameters, const TrainSettings& settings);

  [[nodiscard]] const std::vector<torch::Tensor>& parameters() const { return parameters_; }
  /// One gradient for each parameter. `pace` scales the learning rate.
  void step(std::vector<torch::Tensor> gradients, double pace = 1);

  void store(TensorFile& file, const std::string& prefix) const;
  void load(const TensorFile& file, const std::string& prefix);

 private:
  [[nodiscard]] std::map<std::string, torch::Tensor> state(const std::string& prefix) const;

  TrainSettings settings_;
  std::vector<torch::Tensor> parameters_;
  /// Running means of the gradients and of their squares.
  std::vector<torch::Tensor> means_;
  std::vector<torch::Tensor> squares_;
  torch::Tensor steps_;
};

/// Moves `average` toward `network`. While it is only `age` steps old it forgets faster than `decay` says, or
/// it would lag far behind; at age 0 it becomes a copy.
void update_average(const torch::nn::Module& network, torch::nn::Module& average, double decay, int64_t age);

bool all_finite(const std::vector<torch::Tensor>& weights);

}  // namespace roost
