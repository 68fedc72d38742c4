#pragma once

#include <string>

#include "play/causes.h"
#include "play/playtest.h"

// A trace in few words, for people.
namespace roost {

struct Chains {
  /// One for each pig that died, such as "bird > TNT blasts > Circle rolls > pig". One that no bird killed
  /// does not start with "bird".
  std::vector<std::string> lines;
  /// The same, with each object's number among the marks: "bird > 1 TNT blasts > 2 Circle rolls > 3 pig".
  std::vector<std::string> numbered;
  /// For each object that they name, the first event in which it does so, in order of time.
  std::vector<Event> marks;

  /// The lines, with " | " between them.
  [[nodiscard]] std::string text() const;
};

Chains chains_of(const Level& level, const Trace& found);
Chains chains_of(const Level& level, std::span<const Shot> shots);

/// A way in which a level was won.
struct Win {
  /// An agent's name, or empty for the solution.
  std::string player;
  std::vector<Shot> shots;
  Chains chains;
};

/// The solution, and then each agent's best win whose chains are new.
std::vector<Win> wins_in(const Level& level, const Playtest& test, const PlaytestOptions& options = {});

}  // namespace roost
