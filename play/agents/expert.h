#pragma once

#include <span>

#include "play/agent.h"

namespace roost {

/// The shot that does best, on average, in `games` when it is `noise` degrees off. They are at the same bird
/// of one level, and none is over. Many shots are forecast once, and the better ones again and again.
Shot steady_shot(std::span<const Game> games, double noise, double effort, Random& random);

/// The same, but if that shot is not sure to do the bird's share, it also tries those of a sweep, and refines
/// the best.
Shot thorough_shot(std::span<const Game> games, double noise, double effort, Random& random);

/// Chooses a thorough shot for each bird. It reckons with half a degree even if there is less noise.
Policy expert_policy(const Game& start, const PlayOptions& options);

}  // namespace roost
