#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "core/table.h"
#include "datasets/builder.h"
#include "generators/recipes.h"
#include "level/xml.h"
#include "render/charts.h"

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
  options.jobs = arguments.jobs();
  options.quiet = arguments.quiet();
  return options;
}

Dataset dataset_from_recipe(const Arguments& arguments, DatasetOptions options) {
  if (!arguments.operands().empty())
    throw UsageError("a recipe makes its own levels; give paths or --recipe, not both");
  const Recipe& recipe = find_named(recipes(), arguments.text("recipe"), "recipe");
  const size_t levels = arguments.has("count") ? arguments.count("count", 1, 10'000'000) : recipe.levels;
  if (!arguments.has("encoding")) options.encoding.name = recipe.encoding;
  options.split = options.split && recipe.structures.high > 1;
  DatasetBuilder builder(options);
  Progress progress("building", levels, options.quiet);
  parallel_in_order(
      levels, options.jobs,
      [&](size_t i) {
        return find_candidates(recipe_level(recipe, options.seed, i),
                               fmt::format("{} {}", recipe.name, i + 1), options);
      },
      [&](size_t /*index*/, std::vector<Candidate>& candidates) {
        builder.add(std::move(candidates));
        progress.advance();
      });
  Dataset dataset = std::move(builder).finish();
  dataset.record["recipe"] = recipe.name;
  return dataset;
}

Dataset dataset_from_files(const Arguments& arguments, const DatasetOptions& options, size_t& failed) {
  if (arguments.has("count")) throw UsageError("--count belongs to --recipe");
  const std::vector<InputFile> files = find_inputs(arguments, {".xml"});
  DatasetBuilder builder(options);
  FileBatch batch(arguments, "reading", files);
  batch.run(
      [&](const InputFile& file) { return find_candidates(read_level(file.path), file.name(), options); },
      [&](const InputFile& /*file*/, std::vector<Candidate>& candidates) {
        builder.add(std::move(candidates));
      });
  failed = batch.failed();
  return std::move(builder).finish();
}

std::string dataset_report(const Json& record, size_t failed) {
  std::string text = fmt::format("{}{}, {}\n", counted(record["levels"], "level"), failure_note(failed),
                                 counted(record["structures"], "structure"));
  for (const Json& drop : record["dropped"]) {
    text += fmt::format("{:>7} dropped by {}: {} (such as in {})\n", drop["count"].get<size_t>(),
                        drop["step"].get<std::string>(), drop["reason"].get<std::string>(),
                        drop["examples"][0].get<std::string>());
  }
  text += fmt::format("{:>7} kept\n", record["kept"].get<size_t>());
  if (const size_t left_out = record["objects_left_out"]; left_out > 0) {
    text += fmt::format("{} TNT and irregular or tilted blocks were left out, as no encoding holds them\n",
                        left_out);
  }
  return text;
}

int run_dataset(const Arguments& arguments) {
  const Path out = arguments.text("out");
  const DatasetOptions options = read_dataset_options(arguments);
  refuse_overwrite(out, arguments.force());
  if (arguments.has("histogram")) refuse_overwrite(arguments.text("histogram"), arguments.force());

  size_t failed = 0;
  const Dataset dataset = arguments.has("recipe") ? dataset_from_recipe(arguments, options)
                                                  : dataset_from_files(arguments, options, failed);
  if (!dataset.entries.empty()) write_dataset(out, dataset);
  if (arguments.has("histogram")) {
    const Json& heights = dataset.record["heights"];
    write_png(arguments.text("histogram"), render_histogram(heights["before"], heights["after"], kHeightStep,
                                                            "before (light) and after (dark) balancing"));
  }
  Json json = dataset.record;
  json["failed"] = failed;
  print_summary(arguments, json, dataset_report(dataset.record, failed));
  if (dataset.entries.empty())
    throw Error("no structure is left, so {} was not written; see the reasons above", out.string());
  return failed > 0 ? kFailed : kDone;
}

}  // namespace

Command dataset_command() {
  return {"dataset",
          "split, filter, balance and encode levels for training",
          "PATH... --out FILE.npz [--encoding NAME]",
          "roost dataset rows --out rows.npz",
          Options{{"o,out", "FILE", "the .npz file to write"},
                  {"recipe", "NAME",
                   "in place of paths, make one of the thesis's sets: " + list_names(recipes())},
                  {"n,count", "N", "how many levels the recipe makes (default: as in the thesis)"}} +
              encoding_options() +
              Options{{"no-split", "", "take each level as one structure"},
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
              run_options(),
          run_dataset};
}

}  // namespace roost::cli
