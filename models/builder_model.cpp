#include <ATen/Parallel.h>

#include "builder/view.h"
#include "models/denormals.h"
#include "models/transformer_file.h"

namespace roost {
namespace {

class TransformerPass : public BuilderModel::Pass {
 public:
  TransformerPass(std::shared_ptr<const Transformer> network, size_t rows)
      : network_(std::move(network)),
        device_(network_->input_weights().device()),
        rows_(static_cast<int64_t>(rows)) {
    // Threads that LibTorch did not start pick up its thread count here.
    at::internal::lazy_init_num_threads();
  }

  std::vector<float> advance(std::span<const float> views) override {
    const c10::InferenceMode inference;
    const FlushDenormals flush;
    const torch::Tensor input = torch::tensor(at::ArrayRef<float>(views.data(), views.size()));
    states_ = network_->next_states(input.view({rows_, builder::kViewSize}).to(device_), cache_);
    return finite_values(network_->logits(states_));
  }

  std::vector<float> trait_weights(std::span<const builder::Move> moves) override {
    const c10::InferenceMode inference;
    const torch::Tensor chosen = torch::tensor(at::ArrayRef<int>(moves.data(), moves.size()));
    return finite_values(network_->trait_weights(states_, chosen.to(device_)));
  }

 private:
  std::shared_ptr<const Transformer> network_;
  torch::Device device_;
  int64_t rows_;
  Transformer::Cache cache_;
  torch::Tensor states_;
};

class TransformerModel : public BuilderModel {
 public:
  explicit TransformerModel(const BuilderFile& builder) : network_(builder.network), styles_(builder.names) {}

  [[nodiscard]] const std::vector<std::string>& styles() const override { return styles_; }
  [[nodiscard]] std::unique_ptr<Pass> begin(size_t rows) const override {
    return std::make_unique<TransformerPass>(network_, rows);
  }

 private:
  std::shared_ptr<const Transformer> network_;
  std::vector<std::string> styles_;
};

}  // namespace

std::unique_ptr<BuilderModel> make_builder_model(const BuilderFile& builder) {
  return std::make_unique<TransformerModel>(builder);
}

}  // namespace roost
