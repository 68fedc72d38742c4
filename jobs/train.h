#pragma once

#include <optional>

#include "jobs/job.h"

namespace roost::jobs {

struct TrainJob {
  /// May be empty when a run is resumed.
  Path dataset;

  Path out;
  /// Empty is the preset of `config`, of the run that is resumed or of `from`, or else "compact".
  std::string preset;

  Path config;
  std::vector<std::string> changes;
  std::optional<uint64_t> seed;
  std::optional<int> steps;

  std::string from;

  double minutes = 0;
  std::string device = "auto";
  std::string precision = "auto";
  bool fit = false;
  bool small = false;
  bool deterministic = false;
  double checkpoint_minutes = 5;

  Fields fields() {
    using field::Text;
    return {
        field::input_file(dataset, "dataset", "FILE", "made by `roost dataset`"),
        field::output_folder(out, "o,out", "the run folder; its model.safetensors is the result").required(),
        name_field(preset, all_presets(), "preset", "see below (default: compact)"),
        field::flag(small, "small", "run one of the thesis's presets at a size that a CPU can finish"),
        model_field(from, "from", "start with the weights of a model file, a run, or a bundled model"),
        field::input_file(config, "config", "FILE", "settings as JSON, such as an earlier run's config.json"),
        field::texts(changes, "set", "NAME=VALUE", "change one setting of config.json; may be repeated"),
        {"steps", "N", "make the run this long; a shorter one gets a shorter warm start and cooling",
         Field::Kind::Text, [this](Text text) { steps = whole_option("steps", text, 1, 2'000'000'000); },
         [this] { return steps ? Json(*steps) : Json(); }},
        {"seed", "N", "the same seed gives the same weights (default: 0)", Field::Kind::Text,
         [this](Text text) { seed = whole_option("seed", text, 0, UINT64_MAX); },
         [this] { return seed ? Json(*seed) : Json(); }},
        field::number(minutes, "minutes", "M", 1e-4, 1e7, "stop, with a checkpoint, after this long"),
        field::flag(fit, "fit", "with --minutes: shorten the whole schedule so that it ends in that time"),
        field::number(checkpoint_minutes, "checkpoint-minutes", "M", 0, 1e7, "the time between checkpoints"),
        field::text(device, "device", "D", "auto, cpu, cuda or cuda:N"),
        field::text(precision, "precision", "P", "auto, float32 or bfloat16"),
        field::flag(deterministic, "deterministic",
                    "use only kernels that repeat their results, which is slower on a GPU")};
  }
};

/// Trains a model of any family. The report of a rank that does not lead has no text.
Report run(const TrainJob& job, const Context& context = {});

}  // namespace roost::jobs
