#include "jobs/merge.h"

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"

namespace roost::cli {
namespace {

int run_merge(const Arguments& arguments) {
  const std::vector<std::string>& paths = arguments.paths();
  const std::string out = arguments.text("out");
  merge_shards({paths.begin(), paths.end()}, out, arguments.force());
  print_summary(arguments, {{"shards", paths.size()}, {"out", out}},
                fmt::format("{} in {}\n", counted(paths.size(), "shard"), out));
  return kDone;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "join the results of --shard runs",
          "PATH... --out PATH",
          "roost merge part-0 part-1 --out levels",
          Options{{"o,out", "PATH", "the folder or CSV file to write"}} + run_options(),
          run_merge,
          "Each PATH is one shard's --out folder, or its --csv file.\n"};
}

}  // namespace roost::cli
