#include "core/table.h"
#include "generators/recipes.h"
#include "jobs/parts/level_input.h"
#include "options/common_options.h"
#include "options/job_options.h"

namespace roost::options {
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

}  // namespace

Options dataset_options() {
  return Options{
             {"o,out", "FILE", "the .npz file to write"},
             {"recipe", "NAME", "in place of paths, make one of the thesis's sets: " + list_names(recipes())},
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
         reading_options() + Options{engine_option()};
}

jobs::DatasetJob read_dataset_job(const Arguments& arguments) {
  return {.paths = arguments.operands(),
          .recipe = arguments.text_if_given("recipe"),
          .count = arguments.has("count") ? arguments.count("count", 1, 10'000'000) : 0,
          .recipes_form = !arguments.has("encoding"),
          .out = arguments.text("out"),
          .histogram = arguments.text_if_given("histogram"),
          .options = read_dataset_options(arguments),
          .reading = read_reading(arguments)};
}

Options train_options() {
  return Options{
      {"dataset", "FILE", "made by `roost dataset`"},
      {"o,out", "RUN", "the run folder; RUN/model.safetensors is the result"},
      {"preset", "NAME", "see below", "compact"},
      {"from", "MODEL", "start with the weights of a model file, a run, or builder for the bundled one"},
      {"config", "FILE", "settings as JSON, such as an earlier run's config.json"},
      {"set", "NAME=VALUE", "change one setting of config.json; may be repeated"},
      {"steps", "N", "end the run after this many steps"},
      {"minutes", "M", "stop, with a checkpoint, after this long"},
      {"fit", "", "with --minutes: shorten the whole schedule so that it ends in that time"},
      {"resume", "", "continue from RUN's checkpoint, if it has one; needs no other option"},
      {"device", "D", "auto, cpu, cuda or cuda:N", "auto"},
      {"precision", "P", "auto, float32 or bfloat16", "auto"},
      seed_option()};
}

jobs::TrainJob read_train_job(const Arguments& arguments) {
  jobs::TrainJob job{
      .dataset = arguments.has("resume") ? arguments.text_if_given("dataset") : arguments.text("dataset"),
      .out = arguments.text("out"),
      .config = arguments.text_if_given("config"),
      .changes = arguments.all("set"),
      .from = arguments.text_if_given("from"),
      .minutes = arguments.has("minutes") ? arguments.number("minutes", 1e-4, 1e7) : 0,
      .device = arguments.text("device"),
      .precision = arguments.text("precision"),
      .fit = arguments.has("fit")};
  if (arguments.has("preset"))
    job.preset = find_named(all_presets(), arguments.text("preset"), "preset").name;
  if (arguments.has("seed")) job.seed = arguments.seed();
  if (arguments.has("steps")) job.steps = static_cast<int>(arguments.count("steps", 1, 2'000'000'000));
  return job;
}

Options grid_options() {
  return Options{{"o,out", "DIR", "for report.html, results.csv, sets.csv and the winning sets"},
                 {"n,count", "N", "how many tensors to draw, if no .npy files are given", "200"},
                 model_option(),
                 device_option(),
                 {"grid", "FILE",
                  R"(values as JSON, such as {"cutoff": [0.3, 0.6]} (default: the thesis's 320 sets))"},
                 {"resume", "", "accept a search that has finished; an unfinished one always goes on"}} +
         tensor_options() + Options{seed_option(), shard_option(), game_option(), engine_option()};
}

jobs::GridSearchJob read_grid_job(const Arguments& arguments) {
  jobs::need_original(read_game(arguments), "a search");
  return {.paths = arguments.operands(),
          .tensors = read_tensor_hints(arguments),
          .model = arguments.text_if_given("model"),
          .count = arguments.count("count", 1, 1'000'000),
          .seed = arguments.seed(),
          .grid = arguments.text_if_given("grid"),
          .out = arguments.text("out"),
          .shard = read_shard(arguments)};
}

}  // namespace roost::options
