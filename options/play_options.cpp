#include "options/play_options.h"

#include "core/table.h"
#include "options/common_options.h"

namespace roost::options {

Options player_options() {
  return {{"agent", "NAME", "who plays: " + list_names(agents()), "search"},
          {"effort", "X", "scales the search agent's work", "1"},
          {"shots", "TEXT", "make these shots, such as \"angle=30 | angle=62 pull=0.9 tap=2.5\""},
          {"replay", "FILE", "make the shots of a CSV file from `play` or `--full-level`"}};
}

jobs::PlayerOptions read_player(const Arguments& arguments, int trials) {
  jobs::PlayerOptions options{.agent = {find_named(agents(), arguments.text("agent"), "agent").name,
                                        arguments.number("effort", 0.05, 100), trials, arguments.seed()},
                              .replay = arguments.text_if_given("replay")};
  if (int{arguments.has("shots")} + int{arguments.has("replay")} + int{arguments.has("agent")} > 1)
    throw UsageError("give only one of --agent, --shots and --replay");
  try {
    if (arguments.has("shots")) options.shots = parse_shots(arguments.text("shots"));
  } catch (const Error& error) {
    throw UsageError("--shots: {}", error.what());
  }
  return options;
}

Options rated_player_options() {
  return Options{
             {"trials", "N", "games of the naive agent that rate each level; none for given shots", "5"}} +
         player_options() + Options{seed_option()};
}

jobs::PlayerOptions read_rated_player(const Arguments& arguments) {
  const bool unrated = (arguments.has("replay") || arguments.has("shots")) && !arguments.has("trials");
  return read_player(arguments, unrated ? 0 : static_cast<int>(arguments.count("trials", 0, 1000)));
}

}  // namespace roost::options
