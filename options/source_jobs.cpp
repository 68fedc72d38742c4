#include "core/table.h"
#include "core/text.h"
#include "options/common_options.h"
#include "options/job_options.h"
#include "options/level_options.h"

namespace roost::options {
namespace {

BaselineOptions read_baseline_options(const Arguments& arguments) {
  BaselineOptions options;
  options.material_rule = find_material_rule(arguments.text("material-rule"));
  options.max_peaks = static_cast<int>(arguments.count("peaks", 1, 20));
  for (const std::string& name : split(arguments.text_if_given("block-types"), ',')) {
    const Type type = find_type(name).value_or(Type::Platform);
    if (type > Type::RectBig) {
      throw UsageError(
          "'{}' is not a rectangular block; use SquareHole, RectFat, SquareSmall, SquareTiny, RectTiny, "
          "RectSmall, RectMedium or RectBig",
          excerpt(name));
    }
    options.block_types.push_back(type);
  }
  return options;
}

}  // namespace

Options generate_options() {
  return Options{{"n,count", "N", "how many levels", "100"},
                 {"o,out", "DIR", "for the levels, results.csv and gallery.png"},
                 {"keep", "WHICH",
                  "all, or standing: draw again until a level stands and is within the ranges", "standing"},
                 {"tensors", "DIR", "also write what the GAN drew"}} +
         wish_options() + source_options() + level_shape_options() + Options{seed_option(), shard_option()} +
         Options{game_option(), engine_option()};
}

jobs::GenerateJob read_generate_job(const Arguments& arguments) {
  const std::string keep = arguments.text("keep");
  if (keep != "all" && keep != "standing")
    throw UsageError("--keep takes all or standing, not '{}'", excerpt(keep));
  jobs::GenerateJob job{.source = read_source(arguments),
                        .wishes = read_wishes(arguments),
                        .standing_only = keep == "standing",
                        .tensors = arguments.text_if_given("tensors"),
                        .full_level = read_full_level_options(arguments, arguments.has("full-level"))};
  if (!arguments.has("full-level")) job.full_level.reset();
  job.levels = read_series(arguments);
  return job;
}

Options baseline_options() {
  return Options{{"n,count", "N", "how many levels", "100"}, {"o,out", "DIR", "where they go"}} +
         wish_options() +
         Options{
             {"block-types", "LIST", "the blocks to build with, such as RectSmall,RectBig (default: all)"},
             {"material-rule", "NAME", "row, cluster, random, or mixed for one of them at random", "mixed"},
             {"peaks", "N", "rows: the most blocks in the top row", "5"},
             {"trace", "FILE", "columns: write the best fitness of each generation as CSV"},
             {"examples", "PATH",
              "grammar: learn from the first 500 structures of these levels (default: from rows)"},
             {"save-grammar", "FILE", "grammar: keep what was learnt"},
             {"grammar", "FILE", "grammar: use a saved one; lsystem: use your own"},
             {"parameters", "FILE", "make the full levels that a competition's parameters.txt asks for"}} +
         level_shape_options() + Options{seed_option(), shard_option()} +
         Options{game_option(), engine_option()};
}

jobs::BaselineJob read_baseline_job(const Arguments& arguments, const std::string& generator) {
  if (arguments.has("parameters") && (arguments.has("count") || arguments.has("pigs")))
    throw UsageError("--parameters gives the count and the pigs; leave out -n and --pigs");
  const bool full = arguments.has("full-level") || arguments.has("parameters");
  jobs::BaselineJob job{.generator = std::string(find_named(baselines(), generator, "generator").name),
                        .wishes = read_wishes(arguments),
                        .options = read_baseline_options(arguments),
                        .grammar = arguments.text_if_given("grammar"),
                        .examples = arguments.all("examples"),
                        .save_grammar = arguments.text_if_given("save-grammar"),
                        .trace = arguments.text_if_given("trace"),
                        .full_level = read_full_level_options(arguments, full),
                        .parameters = arguments.text_if_given("parameters")};
  if (!full) job.full_level.reset();
  job.levels = read_series(arguments);
  return job;
}

Options in_memory(Options options) {
  return without(std::move(options), {"out", "tensors", "game-dir", "trace", "save-grammar", "parameters"});
}

}  // namespace roost::options
