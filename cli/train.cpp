#include "jobs/train.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/neural.h"
#include "cli/running.h"
#include "core/table.h"

namespace roost::cli {
namespace {

int run_train(const Arguments& arguments) {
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
  need_libtorch();
  return run_job(arguments, "train", job);
}

}  // namespace

Command train_command() {
  std::string notes = "Presets (numbers are the thesis's sections):\n";
  for (const Preset& preset : all_presets())
    notes += fmt::format("  {:<21}{}\n", preset.name, preset.summary);
  return {"train",
          "train a GAN or the builder on a dataset",
          "--dataset FILE --out RUN [--preset NAME] [--minutes M [--fit]] [--resume] [--device D]",
          "roost train --dataset rows.npz --out run --minutes 10 --fit",
          Options{{"dataset", "FILE", "made by `roost dataset`"},
                  {"o,out", "RUN", "the run folder; RUN/model.safetensors is the result"},
                  {"preset", "NAME", "see below", "compact"},
                  {"from", "MODEL",
                   "start with the weights of a model file, a run, or builder for the bundled one"},
                  {"config", "FILE", "settings as JSON, such as an earlier run's config.json"},
                  {"set", "NAME=VALUE", "change one setting of config.json; may be repeated"},
                  {"steps", "N", "end the run after this many steps"},
                  {"minutes", "M", "stop, with a checkpoint, after this long"},
                  {"fit", "", "with --minutes: shorten the whole schedule so that it ends in that time"},
                  {"resume", "", "continue from RUN's checkpoint, if it has one; needs no other option"},
                  {"device", "D", "auto, cpu, cuda or cuda:N", "auto"},
                  {"precision", "P", "auto, float32 or bfloat16", "auto"},
                  seed_option()} +
              run_options(),
          run_train,
          notes};
}

}  // namespace roost::cli
