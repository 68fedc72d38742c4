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

struct Proposal {
  Level level;
  /// Such as "made a pig larger".
  std::vector<std::string_view> changes;
  /// The player's in a playtest.
  Share wins;
};

struct StepOptions {
  bool harder = true;
  std::string_view player = "casual";
  size_t proposals = 3;
  size_t most_changes = 3;
};

/// Levels whose win rate is about 0.2 from this one's in that direction, and which can still be won. The
/// nearest to that step comes first. A step over 0.4 is proposed only if no smaller one is found. Empty if
/// nothing moves the rate.
std::vector<Proposal> proposals(const Level& level, const StepOptions& options, Random& random);

struct Adjusted {
  Level level;
  std::string_view change;
  /// The naive agent's wins in a playtest.
  Share before;
  Share after;
};

/// The best proposal of one change, for the naive agent.
std::optional<Adjusted> adjusted(const Level& level, bool harder, Random& random);

}  // namespace roost
