#pragma once

#include "evaluation/ceiling.h"
#include "train/learner.h"

namespace roost {

/// What the learners of models that draw tensors share: how they are checked, and against what ceiling.
class TensorLearner : public Learner {
 public:
  explicit TensorLearner(const Lesson& lesson);

  [[nodiscard]] std::string description() const override;
  [[nodiscard]] Json facts() const override;
  [[nodiscard]] std::vector<std::string> figure_names() const override {
    return names_of(ModelCheck().figures());
  }
  [[nodiscard]] CheckReport check(size_t samples) const override;

 protected:
  /// Of the weights that are sampled.
  [[nodiscard]] virtual std::unique_ptr<Sampler> sampler() const = 0;
  [[nodiscard]] ModelCheck check_of(const Sampler& model, size_t samples) const;

 private:
  int64_t structures_;
  PatternCounts patterns_;
  Ceiling ceiling_;
};

}  // namespace roost
