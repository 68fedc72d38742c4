#include "cli/play_options.h"

#include "core/table.h"

namespace roost::cli {

Options player_options() {
  return {{"agent", "NAME", "who plays: " + list_names(agents()), "search"},
          {"effort", "X", "scales the search agent's work", "1"},
          {"shots", "TEXT", "make these shots, such as \"angle=30 | angle=62 pull=0.9 tap=2.5\""},
          {"replay", "FILE", "make the shots of a CSV file from `play` or `--full-level`"}};
}

Player::Player(const Arguments& arguments, int trials)
    : options_{find_named(agents(), arguments.text("agent"), "agent").name,
               arguments.number("effort", 0.05, 100), trials, arguments.seed()} {
  if (int{arguments.has("shots")} + int{arguments.has("replay")} + int{arguments.has("agent")} > 1)
    throw UsageError("give only one of --agent, --shots and --replay");
  if (arguments.has("replay")) table_.emplace(arguments.text("replay"));
  try {
    if (arguments.has("shots")) shots_ = parse_shots(arguments.text("shots"));
  } catch (const Error& error) {
    throw UsageError("--shots: {}", error.what());
  }
}

Playthrough Player::play(const Level& level, const Path& file) const {
  if (!shots_ && !table_) return roost::play(level, options_);
  return {replay(level, shots_ ? *shots_ : table_->shots_for(file)), naive_win_rate(level, options_)};
}

}  // namespace roost::cli
