#pragma once

#include "play/agent.h"

namespace roost {

/// All that was fitted to people's first attempts. `scripts/bench people` does that again.
struct CasualTraits {
  /// The most shots that it thinks of for one bird.
  int thoughts = 64;
  /// Degrees: the deviation of a shot's angle as it imagines it.
  double misjudgement = 1;
  /// The chance that it overlooks a steep shot, or a weak one.
  double overlooking = 0.6;
  /// The chance that a thought varies the best one so far, once that has done any harm.
  double varying = 0;
};

/// Plays like a person at a first attempt. It thinks of a few obvious shots at a time, imagines each with an
/// error, and goes on until one seems good enough twice. Its aim has the noise of a hand even without
/// `options.noise`, which counts towards that, and its taps are a little off.
Policy casual_policy(const CasualTraits& traits, const PlayOptions& options);

}  // namespace roost
