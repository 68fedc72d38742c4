#include "jobs/dataset.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"
#include "core/table.h"
#include "generators/recipes.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

DatasetOptions read_dataset_options(const Arguments& arguments) {
  DatasetOptions options;
  options.encoding = read_encoding(arguments);
  options.split = !arguments.has("no-split");
  options.min_blocks = static_cast<int>(arguments.count("min-blocks", 1, kMaxLevelObjects));
  options.metadata_filter = !arguments.has("no-metadata-filter");
  options.shape_filter = !arguments.has("no-shape-filter");
  options.balance = !arguments.has("no-balance");
  options.bucket_size = arguments.count("bucket-size", 1, 1'000'000);
  options.simulate = !arguments.has("no-simulate");
  options.standing_only = arguments.has("standing-only");
  options.play = arguments.has("play");
  options.seed = arguments.seed();
  if (arguments.has("as-is"))
    options.split = options.metadata_filter = options.shape_filter = options.balance = options.simulate =
        false;
  return options;
}

int run_dataset(const Arguments& arguments) {
  return run_job(
      arguments, "dataset",
      jobs::DatasetJob{.paths = arguments.operands(),
                       .recipe = arguments.text_if_given("recipe"),
                       .count = arguments.has("count") ? arguments.count("count", 1, 10'000'000) : 0,
                       .recipes_form = !arguments.has("encoding"),
                       .out = arguments.text("out"),
                       .histogram = arguments.text_if_given("histogram"),
                       .options = read_dataset_options(arguments),
                       .reading = read_reading(arguments)});
}

}  // namespace

Command dataset_command() {
  return {"dataset",
          "split, filter, balance and encode levels for training",
          "PATH... --out FILE.npz [--encoding NAME]",
          "roost dataset rows --no-split --out rows.npz",
          Options{{"o,out", "FILE", "the .npz file to write"},
                  {"recipe", "NAME",
                   "in place of paths, make one of the thesis's sets: " + list_names(recipes())},
                  {"n,count", "N", "how many levels the recipe makes (default: as in the thesis)"}} +
              encoding_options() +
              Options{{"as-is", "", "no splitting, filters, balancing or simulation; best for the builder"},
                      {"no-split", "", "take each level as one structure"},
                      {"min-blocks", "N", "drop smaller structures", "1"},
                      {"no-metadata-filter", "", "keep structures of the same size and materials"},
                      {"no-shape-filter", "", "keep structures of the same silhouette"},
                      {"no-balance", "", "keep the heights as they come"},
                      {"bucket-size", "N", "balancing merges height groups up to this size", "50"},
                      {"no-simulate", "", "store no stability measures, which is much quicker"},
                      {"standing-only", "", "drop structures that do not stand"},
                      {"play", "", "let the agent play each structure, and store the results"},
                      {"histogram", "FILE", "draw the heights before and after balancing as a PNG"},
                      seed_option()} +
              reading_options() + Options{engine_option()} + batch_options(),
          run_dataset};
}

}  // namespace roost::cli
