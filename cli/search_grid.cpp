#include "jobs/search_grid.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_search_grid(const Arguments& arguments) {
  return run_job(arguments, "search grid", read_grid_job(arguments));
}

}  // namespace

Command search_grid_command() {
  return {"search grid",
          "try sets of confidence-decoding parameters on fixed tensors",
          "[PATH...] --out DIR [--model FILE] [-n N] [--grid FILE]",
          "roost search grid -n 200 --out grid",
          grid_options() + run_options(),
          run_search_grid};
}

}  // namespace roost::cli
