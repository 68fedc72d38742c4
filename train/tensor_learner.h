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
  /// Of a model whose networks are its own.
  template <class File>
  [[nodiscard]] Candidate candidate_of(const File& model, void (*write)(const Path&, const File&)) const {
    return {[this, model](size_t samples) { return report_on(*make_sampler(model), samples); },
            [model = model, write](const Path& path, const Json& training) mutable {
              model.training = training;
              write(path, model);
            }};
  }

 private:
  [[nodiscard]] CheckReport report_on(const Sampler& model, size_t samples) const;

  int64_t structures_;
  PatternCounts patterns_;
  Ceiling ceiling_;
};

}  // namespace roost
