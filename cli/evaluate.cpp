#include "jobs/evaluate.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_evaluate(const Arguments& arguments) {
  return run_job(arguments, "evaluate",
                 jobs::EvaluateJob{arguments.paths(), arguments.text_if_given("csv"), arguments.has("fast"),
                                   read_shard(arguments), read_reading(arguments)});
}

}  // namespace

Command evaluate_command() {
  return {"evaluate",
          "simulate levels and score their stability",
          "PATH... [--csv FILE] [--fast]",
          "roost evaluate levels --csv scores.csv",
          Options{{"csv", "FILE", "write one row for each level"},
                  {"fast", "", "estimate only whether each level stands"},
                  shard_option()} +
              reading_options() + Options{engine_option()} + batch_options(),
          run_evaluate};
}

}  // namespace roost::cli
