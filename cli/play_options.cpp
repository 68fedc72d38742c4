#include "cli/play_options.h"

#include "core/table.h"

namespace roost::cli {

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

}  // namespace roost::cli
