#pragma once

#include <optional>

#include "play/hand.h"

namespace roost {

/// A level is good if this share of its solution's replays win, with the noise of a hand.
inline constexpr double kLeastHolding = 0.8;

/// Shots that are made one after the other without looking. The last may be needed only if an earlier one
/// was off.
struct Solution {
  std::vector<Shot> shots;
  /// The replays that won, with noise that had no part in choosing the shots.
  Share holds;

  [[nodiscard]] bool is_steady() const { return holds.value() >= kLeastHolding; }
};

struct SolutionOptions {
  double noise = kHandNoise;
  double effort = 1;
  size_t replays = 40;
  /// Off: it gives up as soon as the solution seems unlikely to hold.
  bool any = true;
  /// It also sweeps all directions and looks a bird ahead, wherever aimed shots fall short.
  bool thorough = false;
};

/// Plays a dozen games at once, each with its own errors, and gives each bird the shot that is best for those
/// that are not yet won. The result also wins when it is made exactly. Empty if no such shots were found.
std::optional<Solution> find_solution(const Game& start, const SolutionOptions& options, Random& random);

}  // namespace roost
