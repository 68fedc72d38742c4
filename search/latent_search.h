#pragma once

#include <functional>
#include <optional>

#include "search/quality.h"

namespace roost {

struct LatentOptions {
  Goal goal = goals().front();
  /// How many structures one search decodes and simulates.
  size_t simulations = 300;
  /// How much one standard deviation of the critic's score counts, in standard deviations of the goal.
  double critic_weight = 0;
  /// Spends the same simulations on random samples, as a yardstick.
  bool random = false;
  Controls controls;
  std::string decoder;
  DecodeOptions decoding;
  /// Called after each simulation.
  std::function<void()> on_simulation = [] {};
};

/// One run of CMA-ES over the noise and, within the training set's ranges, the conditions. Returns the best
/// standing structure that it met, if any. Uses the caller's thread; the result depends only on the
/// arguments.
std::optional<Find> search_latent(const Sampler& sampler, const LatentOptions& options, uint64_t seed);

}  // namespace roost
