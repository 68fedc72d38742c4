#include "jobs/baseline.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"
#include "core/table.h"

namespace roost::cli {
namespace {

int run_baseline(const Arguments& arguments) {
  if (arguments.operands().size() != 1) throw UsageError("name one generator: {}", list_names(baselines()));
  jobs::BaselineJob job = read_baseline_job(arguments, arguments.operands().front());
  job.levels = read_levels_wanted(arguments);
  return run_job(arguments, "baseline", job);
}

}  // namespace

Command baseline_command() {
  std::string notes = "Generators:\n";
  for (const Baseline& baseline : baselines())
    notes += fmt::format("  {:<10}{}\n", baseline.name, baseline.summary);
  return {"baseline",
          "make levels with a classical generator",
          "NAME -n N --out DIR [--full-level]",
          "roost baseline rows -n 5000 --out rows",
          baseline_options() + batch_options(),
          run_baseline,
          notes};
}

}  // namespace roost::cli
