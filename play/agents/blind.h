#pragma once

#include "play/agent.h"

// Agents that do not aim. They show what a win rate is worth.
namespace roost {

/// Any angle from 5 degrees below the horizontal to 80 above, at least 0.6 of the pull, and half of the time
/// a tap within 3 s.
Shot random_shot(const Game& game, Random& random);

/// Tries angles 4 degrees apart at full pull, each with every bird in turn, and keeps to the best.
Policy constant_policy(const Game& start, const PlayOptions& options);

}  // namespace roost
