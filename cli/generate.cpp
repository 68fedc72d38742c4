#include "jobs/generate.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_generate(const Arguments& arguments) {
  jobs::GenerateJob job = read_generate_job(arguments);
  job.levels = read_levels_wanted(arguments);
  return run_job(arguments, "generate", job);
}

}  // namespace

Command generate_command() {
  return {"generate",
          "sample a GAN or the builder, simulate the structures and write them as levels",
          "-n N --out DIR [--model FILE|builder] [--decoder NAME] [--keep all|standing] [--tensors DIR]",
          "roost generate -n 100 --out levels --height 4:5 --pigs 3",
          generate_options() + batch_options(),
          run_generate};
}

}  // namespace roost::cli
