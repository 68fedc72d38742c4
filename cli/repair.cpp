#include "jobs/repair.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_repair(const Arguments& arguments) {
  return run_job(
      arguments, "repair",
      jobs::RepairJob{arguments.operands(), arguments.text("out"), arguments.text_if_given("csv"),
                      read_stable_options(arguments), read_shard(arguments), read_reading(arguments)});
}

}  // namespace

Command repair_command() {
  return {"repair",
          "make levels stand, changing them as little as possible",
          "PATH... --out DIR",
          "roost repair levels --out repaired --csv changes.csv",
          Options{{"o,out", "DIR", "where the levels go, under their own names"},
                  {"csv", "FILE", "write what was changed in each level"},
                  effort_option(),
                  shard_option()} +
              reading_options() + Options{engine_option()} + batch_options(),
          run_repair};
}

}  // namespace roost::cli
