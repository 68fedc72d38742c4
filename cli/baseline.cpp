#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/sharding.h"
#include "core/table.h"
#include "core/text.h"
#include "evaluation/level_folder.h"
#include "evaluation/summary.h"
#include "generators/generator.h"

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

int run_baseline(const Arguments& arguments) {
  if (arguments.operands().size() != 1) throw UsageError("name one generator: {}", list_names(baselines()));
  const Baseline& baseline = find_named(baselines(), arguments.operands().front(), "generator");
  const BaselineOptions options = read_baseline_options(arguments);
  const size_t count = arguments.count("count", 1, 1'000'000'000);
  const uint64_t seed = arguments.seed();
  const Shard shard = read_shard(arguments);
  const size_t first = shard.begin(count);
  const size_t levels = shard.end(count) - first;

  LevelFolder folder(arguments.text("out"), std::string(kMetadataHeader), arguments.force());
  Summary summary;
  Progress progress("building", levels, arguments.quiet());
  parallel_in_order(
      levels, arguments.jobs(), [&](size_t i) { return baseline_level(baseline, options, seed, first + i); },
      [&](size_t i, const Level& level) {
        const Metadata metadata = describe(level.objects);
        folder.add(first + i, level, csv_fields(metadata));
        summary.add(metadata);
        progress.advance();
      });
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
      "NAME -n N --out DIR",
      "roost baseline rows -n 5000 --out rows",
      Options{{"n,count", "N", "how many levels", "100"}, {"o,out", "DIR", "where they go"}} +
          control_options() +
          Options{
              {"block-types", "LIST", "the blocks to build with, such as RectSmall,RectBig (default: all)"},
              {"materials", "LIST", "the materials to build with", "wood,stone,ice"},
              {"material-rule", "NAME", "row, cluster, random, or mixed for one of them at random", "mixed"},
              {"peaks", "N", "the most blocks in the top row", "5"},
              seed_option(),
              shard_option()} +
          run_options(),
      run_baseline,
      notes};
}

}  // namespace roost::cli
