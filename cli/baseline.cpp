#include "jobs/baseline.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/level_options.h"
#include "cli/running.h"
#include "core/table.h"
#include "core/text.h"

namespace roost::cli {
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

int run_baseline(const Arguments& arguments) {
  if (arguments.operands().size() != 1) throw UsageError("name one generator: {}", list_names(baselines()));
  if (arguments.has("parameters") && (arguments.has("count") || arguments.has("pigs")))
    throw UsageError("--parameters gives the count and the pigs; leave out -n and --pigs");
  const bool full = arguments.has("full-level") || arguments.has("parameters");
  jobs::BaselineJob job{
      .generator = std::string(find_named(baselines(), arguments.operands().front(), "generator").name),
      .wishes = read_wishes(arguments),
      .options = read_baseline_options(arguments),
      .grammar = arguments.text_if_given("grammar"),
      .examples = arguments.all("examples"),
      .save_grammar = arguments.text_if_given("save-grammar"),
      .trace = arguments.text_if_given("trace"),
      .full_level = read_full_level_options(arguments, full),
      .parameters = arguments.text_if_given("parameters")};
  if (!full) job.full_level.reset();
  job.levels = read_levels_wanted(arguments);
  return run_job(arguments, "baseline", job);
}

}  // namespace

Command baseline_command() {
  std::string notes = "Generators:\n";
  for (const Baseline& baseline : baselines())
    notes += fmt::format("  {:<10}{}\n", baseline.name, baseline.summary);
  return {
      "baseline",
      "make levels with a classical generator",
      "NAME -n N --out DIR [--full-level]",
      "roost baseline rows -n 5000 --out rows",
      Options{{"n,count", "N", "how many levels", "100"}, {"o,out", "DIR", "where they go"}} +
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
          Options{game_option(), engine_option()} + batch_options(),
      run_baseline,
      notes};
}

}  // namespace roost::cli
