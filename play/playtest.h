#pragma once

#include <array>

#include "play/agent.h"
#include "play/solution.h"

namespace roost {

struct PlaytestOptions {
  double noise = kHandNoise;
  /// The games of each agent, and the solution's replays. Those that look ahead play a tenth as many.
  int trials = 40;
  double effort = 1;
  uint64_t seed = 0;
  /// A caller's own, which play beside `agents()`.
  std::vector<NamedAgent> own = {};
  /// Shots that are said to win the level. No other solution is looked for if they hold.
  std::vector<Shot> known_solution = {};
};

/// Those of `agents()`, and then the options' own. Throws a UsageError for a name that cannot be a column's.
/// One's own agent may be called "casual", and Roost's is then "roost_casual".
std::vector<std::string> agent_names(const PlaytestOptions& options);

/// The indices of those names as a report lists them, with the casual agent first.
std::vector<size_t> report_order(const PlaytestOptions& options);

struct Playtest {
  /// In the order of `agent_names`.
  std::vector<Record> records;
  std::optional<Solution> solution;
  /// Of any game that was won.
  std::optional<size_t> fewest_birds;
  /// It does not stand before the first shot.
  bool falls = false;
  /// The random agent wins nine games in ten.
  bool any_shot_wins = false;

  [[nodiscard]] bool never_won() const { return !fewest_birds; }
};

/// Depends only on the level and the options. Thread-safe.
Playtest playtest(const Level& level, const PlaytestOptions& options = {});

/// Only one agent's games of that.
Share wins_of(std::string_view agent, const Level& level, const PlaytestOptions& options = {});
Share naive_wins(const Level& level, const PlaytestOptions& options = {});

/// The pigs that the first bird kills, without a tap or noise.
struct ShotMap {
  static constexpr int kAngles = 46;
  static constexpr int kPulls = 5;
  std::array<std::array<int, kAngles>, kPulls> kills{};
  int pigs = 0;

  /// From 8 degrees below the horizontal to 82 above, and from full pull to 0.6.
  static Shot shot_at(int pull, int angle) { return rounded({2.0 * angle - 8, 1 - 0.1 * pull}); }
};

ShotMap first_shots(const Level& level);

/// Where each bird flies when the shots are made exactly, until it meets something. Shots after the win are
/// left out.
std::vector<std::vector<Point>> arcs_of(const Level& level, const std::vector<Shot>& shots);

}  // namespace roost
