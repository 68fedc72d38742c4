#pragma once

#include "play/agent.h"
#include "play/edits.h"
#include "play/solution.h"

namespace roost {

struct Tuned {
  Level level;
  Solution solution;
  /// The player's, with the noise of a hand, in games that had no part in choosing the edits.
  Share wins;
  int edits = 0;
};

/// Throws a UsageError if the games that `tune` plays cannot give a rate within `wanted`.
void check_win_rate(Range wanted);

/// Edits a level that stands until the player's win rate is within `wanted` and it has a solution that
/// holds. Its birds stay. The random agent must not win more often than the naive one, which would mean that
/// the level only baffles that agent. Empty if that takes too many games.
std::optional<Tuned> tune(Level level, Range wanted, const EditLimits& limits, Random& random,
                          const NamedAgent& player = {});

struct Adjusted {
  Level level;
  /// Such as "made a pig larger".
  std::string_view change;
  /// The naive agent's wins in a playtest, whose games had no part in choosing the change.
  Share before;
  Share after;
};

/// The one of a few edits that moves the naive agent's win rate most in that direction, and after which the
/// search agent wins. If none moves it, the level gets a bird more or less. Empty if that does not do either.
std::optional<Adjusted> adjusted(const Level& level, bool harder, Random& random);

}  // namespace roost
