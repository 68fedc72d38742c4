#include "jobs/dataset.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_dataset(const Arguments& arguments) {
  return run_job(arguments, "dataset", read_dataset_job(arguments));
}

}  // namespace

Command dataset_command() {
  return {"dataset",
          "split, filter, balance and encode levels for training",
          "PATH... --out FILE.npz [--encoding NAME]",
          "roost dataset rows --no-split --out rows.npz",
          dataset_options() + batch_options(),
          run_dataset};
}

}  // namespace roost::cli
