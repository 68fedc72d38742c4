#include "jobs/play.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_play(const Arguments& arguments) {
  return run_job(arguments, "play",
                 jobs::PlayJob{arguments.operands(), arguments.text_if_given("csv"),
                               read_rated_player(arguments), read_shard(arguments), read_reading(arguments)});
}

}  // namespace

Command play_command() {
  std::string notes = "Agents:\n";
  for (const Agent& agent : agents()) notes += fmt::format("  {:<10}{}\n", agent.name, agent.summary);
  return {"play",
          "let an agent play levels, and rate their difficulty",
          "PATH... [--csv FILE]",
          "roost play levels --csv games.csv",
          Options{{"csv", "FILE", "write one row for each level, with its shots"}} + rated_player_options() +
              Options{shard_option()} + reading_options() + Options{engine_option()} + batch_options(),
          run_play,
          notes};
}

}  // namespace roost::cli
