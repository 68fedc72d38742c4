#include "jobs/merge.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_merge(const Arguments& arguments) {
  const std::vector<std::string>& paths = arguments.paths();
  return run_job(arguments, "merge", jobs::MergeJob{{paths.begin(), paths.end()}, arguments.text("out")});
}

}  // namespace

Command merge_command() {
  return {"merge",
          "join the results of --shard runs",
          "PATH... --out PATH",
          "roost merge part-0 part-1 --out levels",
          Options{{"o,out", "PATH", "the folder or CSV file to write"}} + batch_options(),
          run_merge,
          "Each PATH is one shard's --out folder, or its --csv file.\n"};
}

}  // namespace roost::cli
