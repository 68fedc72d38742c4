#include <ATen/Parallel.h>

#include "models/denormals.h"
#include "models/transformer_file.h"

namespace roost {
namespace {

class ArchitectPass : public ArchitectModel::Pass {
 public:
  explicit ArchitectPass(std::shared_ptr<const ArchitectNetwork> network) : network_(std::move(network)) {
    // Threads that LibTorch did not start pick up its thread count here.
    at::internal::lazy_init_num_threads();
  }

  void advance(std::span<const architect::Token> view) override {
    const c10::InferenceMode inference;
    const FlushDenormals flush;
    state_ = network_->states(embedded(view).unsqueeze(0), {}, 0, &cache_).squeeze(0);
  }

  std::vector<float> weights(architect::Topic topic, std::span<const architect::Token> context) override {
    const c10::InferenceMode inference;
    const torch::Tensor number =
        torch::full({1}, static_cast<int64_t>(topic), torch::kLong).to(state_.device());
    return finite_values(network_->weights(topic, network_->thoughts(state_, embedded(context), number)));
  }

 private:
  [[nodiscard]] torch::Tensor embedded(std::span<const architect::Token> tokens) const {
    Bags bags;
    bags.add(tokens);
    return network_->embedded(bags);
  }

  std::shared_ptr<const ArchitectNetwork> network_;
  Attention::Cache cache_;
  torch::Tensor state_;
};

class LoadedArchitect : public ArchitectModel {
 public:
  explicit LoadedArchitect(ArchitectFile file) : file_(std::move(file)) {}

  [[nodiscard]] const std::vector<std::string>& themes() const override { return file_.names; }
  [[nodiscard]] std::unique_ptr<Pass> begin() const override {
    return std::make_unique<ArchitectPass>(file_.network);
  }

 private:
  ArchitectFile file_;
};

}  // namespace

std::unique_ptr<ArchitectModel> make_architect_model(const ArchitectFile& model) {
  return std::make_unique<LoadedArchitect>(model);
}

}  // namespace roost
