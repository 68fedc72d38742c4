#include "jobs/generate.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/level_options.h"
#include "cli/running.h"
#include "core/text.h"

namespace roost::cli {
namespace {

int run_generate(const Arguments& arguments) {
  const std::string keep = arguments.text("keep");
  if (keep != "all" && keep != "standing")
    throw UsageError("--keep takes all or standing, not '{}'", excerpt(keep));
  jobs::GenerateJob job{.source = read_source(arguments),
                        .wishes = read_wishes(arguments),
                        .standing_only = keep == "standing",
                        .tensors = arguments.text_if_given("tensors"),
                        .full_level = read_full_level_options(arguments, arguments.has("full-level"))};
  if (!arguments.has("full-level")) job.full_level.reset();
  job.levels = read_levels_wanted(arguments);
  return run_job(arguments, "generate", job);
}

}  // namespace

Command generate_command() {
  return {"generate",
          "sample a GAN or the builder, simulate the structures and write them as levels",
          "-n N --out DIR [--model FILE|builder] [--decoder NAME] [--keep all|standing] [--tensors DIR]",
          "roost generate -n 100 --out levels --height 4:5 --pigs 3",
          Options{{"n,count", "N", "how many levels", "100"},
                  {"o,out", "DIR", "for the levels, results.csv and gallery.png"},
                  {"keep", "WHICH",
                   "all, or standing: draw again until a level stands and is within the ranges", "standing"},
                  {"tensors", "DIR", "also write what the GAN drew"}} +
              wish_options() + source_options() + level_shape_options() +
              Options{seed_option(), shard_option()} + Options{game_option(), engine_option()} +
              batch_options(),
          run_generate};
}

}  // namespace roost::cli
