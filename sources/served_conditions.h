#pragma once

#include <vector>

#include <array>
#include <atomic>
#include <mutex>

#include "encoding/sampler.h"

namespace roost {

/// The conditions under which a GAN most often draws within `controls`. It tries some that lie within them,
/// and some beside those, since a network may draw more pigs or fewer blocks than it is told. The result
/// depends on nothing else. Throws if the model cannot serve the controls.
std::vector<Condition> served_conditions(const Sampler& sampler, const Controls& controls);

/// The same, for threads that all need the answer: each one that asks takes a share of the work.
class ConditionTrials {
 public:
  ConditionTrials(const Sampler& sampler, const Controls& controls)
      : sampler_(sampler), controls_(controls) {}

  [[nodiscard]] const Controls& controls() const { return controls_; }
  std::vector<Condition> best();

 private:
  struct Trial {
    std::mutex mutex;
    Condition condition{};
    /// Negative until it is made.
    int hits = -1;
  };
  void make_trial(size_t index);

  const Sampler& sampler_;
  Controls controls_;
  std::array<Trial, 160> trials_;
  std::atomic<size_t> flawless_ = 0;
};

}  // namespace roost
