#pragma once

#include "models/diffusion.h"
#include "train/tensor_learner.h"

namespace roost {

/// What the learners of a diffusion model and of a distilled GAN share: their file.
class DenoiserLearner : public TensorLearner {
 public:
  using TensorLearner::TensorLearner;

  void write_model(const Path& path, const Json& training) const override {
    write_diffusion(path, model(training));
  }

  [[nodiscard]] Candidate candidate() const override {
    DiffusionFile file = model(Json::object());
    file.network = copy_of(*file.network, file.architecture, file.encoding);
    return candidate_of(file, write_diffusion);
  }

 private:
  /// With the weights that are sampled.
  [[nodiscard]] virtual DiffusionFile model(const Json& training) const = 0;
  [[nodiscard]] std::unique_ptr<Sampler> sampler() const override {
    return make_sampler(model(Json::object()));
  }
};

}  // namespace roost
