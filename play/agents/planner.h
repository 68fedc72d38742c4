#pragma once

#include "play/agent.h"

// What the agents that look ahead share.
namespace roost {

struct ShotPlan {
  Shot shot;
  /// Until the bird lands or explodes.
  double seconds = 0;
  /// How near it comes to a pig by then, in units.
  double miss = 0;
  double promise = 0;
};

/// `count` times `effort`, and at least 1.
size_t scaled(int count, double effort);

/// Up to `count` different shots that suit the next bird, at pigs, TNT and the blocks near pigs. Those that
/// land nearest to a pig come first.
std::vector<ShotPlan> likely_shots(const Game& game, size_t count, Random& random);

/// Dead pigs count most. Wounds, and blocks that no longer shield anything, decide between equals.
double progress_of(const Game& game);

/// The progress a little after the shot has landed, with a weak solver.
double forecast(const Game& game, const ShotPlan& plan);

}  // namespace roost
