#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/full_levels.h"
#include "cli/sharding.h"
#include "core/lines.h"
#include "core/table.h"
#include "core/text.h"
#include "jobs/parts/level_folder.h"
#include "evaluation/summary.h"
#include "generators/full_level/competition.h"
#include "maps/grammar/grammar_json.h"
#include "generators/grammar/grammar_structure.h"
#include "maps/lsystem/lsystem.h"
#include "level/structures.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

BaselineOptions read_baseline_options(const Arguments& arguments) {
  BaselineOptions options;
  options.controls = read_controls(arguments);
  options.material_rule = find_material_rule(arguments.text("material-rule"));
  options.max_peaks = static_cast<int>(arguments.count("peaks", 1, 20));
  options.materials.clear();
  for (const std::string& name : split(arguments.text("materials"), ',')) {
    const Material material = find_material(name).value_or(Material::None);
    if (material == Material::None)
      throw UsageError("unknown material '{}'; use wood, stone or ice", excerpt(name));
    options.materials.push_back(material);
  }
  for (const std::string& name :
       split(arguments.has("block-types") ? arguments.text("block-types") : "", ',')) {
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

GraphGrammar learn_from_examples(const Arguments& arguments) {
  constexpr size_t kMostExamples = 500;
  std::vector<Objects> structures;
  for (const InputFile& file : find_files(arguments.all("examples"), ".xml")) {
    if (structures.size() >= kMostExamples) break;
    for (Objects& structure : split_structures(read_level(file.path)))
      structures.push_back(std::move(structure));
  }
  return learn_structure_grammar(structures);
}

void read_grammars(const Arguments& arguments, std::string_view generator, BaselineOptions& options) {
  const bool given = arguments.has("grammar");
  if (arguments.has("examples") && (given || generator != "grammar"))
    throw UsageError("--examples is for the generator 'grammar', without --grammar");
  if (arguments.has("examples")) {
    options.grammar = std::make_shared<GraphGrammar>(learn_from_examples(arguments));
  } else if (given && generator == "grammar") {
    options.grammar = std::make_shared<GraphGrammar>(read_grammar(arguments.text("grammar"), "structure"));
  } else if (given && generator == "lsystem") {
    options.lsystem = std::make_shared<LSystem>(
        parse_lsystem(read_file(arguments.text("grammar"), kMaxTextBytes), arguments.text("grammar")));
  } else if (given) {
    throw UsageError("--grammar is for the generators 'grammar' and 'lsystem'");
  }
  if (!arguments.has("save-grammar")) return;
  if (!options.grammar) throw UsageError("--save-grammar needs --examples");
  refuse_overwrite(arguments.text("save-grammar"), arguments.force());
  write_file(arguments.text("save-grammar"), to_text(*options.grammar));
}

std::vector<LevelSeries> baseline_series(const Arguments& arguments, const Baseline& baseline,
                                         const BaselineOptions& options, FullLevelOptions shape) {
  if (arguments.has("trace")) throw UsageError("--trace follows single structures; leave out --full-level");
  shape.rank_pigs = shape.protect_weak_points = baseline.name == "rows";
  if (!arguments.has("parameters"))
    return {{arguments.count("count", 1, 1'000'000'000), baseline_structures(baseline, options), shape}};
  if (arguments.has("count") || arguments.has("pigs"))
    throw UsageError("--parameters gives the count and the pigs; leave out -n and --pigs");
  std::vector<LevelSeries> all;
  for (const LevelOrder& order : read_parameters(arguments.text("parameters"))) {
    shape.forbidden = order.forbidden;
    shape.controls.pigs = order.pigs;
    try {
      check_options(shape);
      all.push_back(
          {order.count, baseline_structures(baseline, options, order.forbidden), shape, order.minutes});
    } catch (const Error& error) {
      throw Error("{}:{}: {}", arguments.text("parameters"), order.line, error.what());
    }
  }
  return all;
}

/// The level, and its rows for --trace.
std::pair<Level, std::string> traced_level(const Baseline& baseline, BaselineOptions options, uint64_t seed,
                                           size_t index) {
  std::string rows;
  int run = 0;
  options.trace = [&](const std::vector<double>& fitness) {
    ++run;
    for (size_t i = 0; i < fitness.size(); ++i)
      rows += fmt::format("{}.xml,{},{},{}\n", level_stem(index), run, i, format_number(fitness[i], 6));
  };
  Level level = baseline_level(baseline, options, seed, index);
  return {std::move(level), rows};
}

int run_baseline(const Arguments& arguments) {
  if (arguments.operands().size() != 1) throw UsageError("name one generator: {}", list_names(baselines()));
  const Baseline& baseline = find_named(baselines(), arguments.operands().front(), "generator");
  BaselineOptions options = read_baseline_options(arguments);
  read_grammars(arguments, baseline.name, options);
  const bool full = arguments.has("full-level") || arguments.has("parameters");
  const FullLevelOptions shape = read_full_level_options(arguments, full);
  if (full)
    return write_full_levels(arguments, "baseline", baseline_series(arguments, baseline, options, shape));
  const size_t count = arguments.count("count", 1, 1'000'000'000);
  const uint64_t seed = arguments.seed();
  const Shard shard = read_shard(arguments);
  const size_t first = shard.begin(count);
  const size_t levels = shard.end(count) - first;

  std::optional<AtomicFile> trace;
  if (arguments.has("trace")) {
    refuse_overwrite(arguments.text("trace"), arguments.force());
    trace.emplace(arguments.text("trace")).write("file,run,generation,fitness\n");
  }
  LevelFolder folder(arguments.text("out"), std::string(kMetadataHeader), arguments.force());
  connect_game(arguments, folder, count);
  Summary summary;
  Progress progress("building", levels, arguments.quiet());
  parallel_in_order(
      levels, arguments.jobs(), [&](size_t i) { return traced_level(baseline, options, seed, first + i); },
      [&](size_t i, const std::pair<Level, std::string>& made) {
        const Metadata metadata = describe(made.first.objects);
        folder.add(first + i, made.first, csv_fields(metadata));
        if (trace) trace->write(made.second);
        summary.add(metadata);
        progress.advance();
      });
  if (trace) trace->commit();
  folder.finish();
  finish_shard(arguments, "baseline", arguments.text("out"));

  Json json = {{"levels", levels}};
  json.update(to_json(summary));
  print_summary(
      arguments, json,
      fmt::format("{} in {}\n{}", counted(levels, "level"), arguments.text("out"), to_text(summary)));
  return kDone;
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
          control_options() +
          Options{
              {"block-types", "LIST", "the blocks to build with, such as RectSmall,RectBig (default: all)"},
              {"materials", "LIST", "the materials to build with", "wood,stone,ice"},
              {"material-rule", "NAME", "row, cluster, random, or mixed for one of them at random", "mixed"},
              {"peaks", "N", "rows: the most blocks in the top row", "5"},
              {"trace", "FILE", "columns: write the best fitness of each generation as CSV"},
              {"examples", "PATH",
               "grammar: learn from the first 500 structures of these levels (default: from rows)"},
              {"save-grammar", "FILE", "grammar: keep what was learnt"},
              {"grammar", "FILE", "grammar: use a saved one; lsystem: use your own"},
              {"parameters", "FILE", "make the full levels that a competition's parameters.txt asks for"}} +
          full_level_options() + Options{seed_option(), shard_option()} + run_options(),
      run_baseline,
      notes};
}

}  // namespace roost::cli
