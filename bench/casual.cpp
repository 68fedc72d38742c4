// The casual agent's win rates under other traits than its fitted ones. people.py runs this.
// Usage: roost-casual-bench GAMES THOUGHTS MISJUDGEMENT OVERLOOKING VARYING LEVEL...
#include "play/agents/casual.h"

#include <fmt/format.h>

#include "level/game_builds.h"
#include "level/xml.h"

int main(int count, char** words) try {
  using namespace roost;
  const std::vector<std::string> arguments(words + 1, words + count);
  const CasualTraits traits{std::stoi(arguments.at(1)), std::stod(arguments.at(2)),
                            std::stod(arguments.at(3)), std::stod(arguments.at(4))};
  for (size_t i = 5; i < arguments.size(); ++i) {
    const Game start(in_game(read_level(arguments[i]), GameBuild::PhyQ));
    const PlayOptions options{.trials = std::stoi(arguments[0]), .policy = casual_policy(traits, {})};
    fmt::print("{}\n", record_of(start, options).wins.value());
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
