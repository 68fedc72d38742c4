#pragma once

#include "play/agents/planner.h"

// The shot that wins may be aimed at nothing that is worth hitting: it bounces, or pushes gently, or only
// opens the way for the next bird. So a sweep tries shots in all directions, and looks one bird further.
namespace roost {

/// One way in which a shot can leave the level.
struct Opening {
  Game game;
  /// The most progress that was found for the next bird.
  double next_gain = 0;
};

struct Sweep {
  /// The best first, by the progress of both birds.
  std::vector<Opening> openings;
  /// Shots that lead to the best of them.
  std::vector<ShotPlan> plans;

  /// The progress of `after`, and the next bird's as far as `after` is like an opening.
  [[nodiscard]] double worth(const Game& before, const Game& after) const;
};

/// Tries shots that are spread evenly over angles, pulls and taps, and more around the best of those, until
/// so many `wins` are found. A level with many objects gets fewer shots. `rival`, the game after another
/// shot, is among the openings.
Sweep sweep(const Game& game, const Game& rival, double effort, size_t wins, Random& random);

/// The game after the shot: exact in a level of few objects, and imagined in a larger one.
Game tried(const Game& game, const ShotPlan& plan);

/// Shot i of many that differ a little from `plan`.
ShotPlan shot_near(ShotPlan plan, size_t i);

}  // namespace roost
