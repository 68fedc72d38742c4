#include <csignal>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/neural.h"
#include "core/table.h"
#include "core/text.h"
#include "train/run_folder.h"

namespace roost::cli {
namespace {

std::atomic<bool> stop_requested{false};

extern "C" void request_stop(int signal) {
  stop_requested = true;
  // A second Ctrl-C ends the program at once.
  if (signal == SIGINT) std::signal(SIGINT, SIG_DFL);
}

/// "network.channels=16" as a change to the configuration. A name alone belongs to "training".
Json setting_change(const std::string& assignment) {
  const size_t equals = assignment.find('=');
  const std::vector<std::string> names = split(assignment.substr(0, equals), '.');
  if (equals == std::string::npos || names.empty() || names.size() > 2) {
    throw UsageError("--set takes NAME=VALUE, such as batch=64 or network.channels=16, not '{}'",
                     excerpt(assignment));
  }
  const std::string text = assignment.substr(equals + 1);
  const Json value = Json::parse(text, nullptr, false);
  Json change;
  change[names.size() == 2 ? names.front() : "training"][names.back()] =
      value.is_discarded() ? Json(text) : value;
  return change;
}

TrainConfig read_config(const Arguments& arguments, const RunFolder& folder,
                        const Encoding& dataset_encoding) {
  const Json file = arguments.has("config") ? read_json(arguments.text("config")) : Json::object();
  std::string preset = arguments.text("preset");
  for (const auto& [name, value] : file.items()) {
    if (!arguments.has("preset") && lower_case(name) == "preset" && value.is_string())
      preset = lower_case(value.get<std::string>());
  }
  TrainConfig config = preset_config(preset, dataset_encoding);
  if (arguments.has("resume") && std::filesystem::exists(folder.config())) {
    const std::string wanted = config.preset;
    config = changed_config(config, read_json(folder.config()), folder.config().string());
    if (arguments.has("preset") && config.preset != wanted) {
      throw UsageError("the run in {} has the preset '{}'; resume it without --preset", folder.root.string(),
                       config.preset);
    }
  }
  if (arguments.has("config")) config = changed_config(config, file, arguments.text("config"));
  if (arguments.has("seed")) config.training.seed = arguments.seed();
  if (arguments.has("steps"))
    config.training.steps = static_cast<int>(arguments.count("steps", 1, 2'000'000'000));
  try {
    for (const std::string& assignment : arguments.all("set"))
      config = changed_config(config, setting_change(assignment), "--set");
  } catch (const Error& error) {
    throw UsageError(error.what());
  }
  return config;
}

int run_train(const Arguments& arguments) {
  RunOptions options;
  options.folder = arguments.text("out");
  options.device = arguments.text("device");
  options.precision = arguments.text("precision");
  options.minutes = arguments.has("minutes") ? arguments.number("minutes", 1e-4, 1e7) : 0;
  options.resume = arguments.has("resume");
  options.force = arguments.force();
  options.jobs = arguments.jobs();
  options.quiet = arguments.quiet();
  options.stop = &stop_requested;
  const Path dataset_path = arguments.text("dataset");
  find_named(presets(), arguments.text("preset"), "preset");
  need_libtorch();

  for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) std::signal(signal, request_stop);
  // Past a quota, writing should fail with a message, not end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  const Dataset dataset = read_dataset(dataset_path);
  const RunFolder folder{options.folder};
  const RunResult result = run_training(dataset, read_config(arguments, folder, dataset.encoding), options);
  if (result.leads) {
    const bool finished = result.steps >= result.planned_steps;
    print_summary(
        arguments,
        {{"steps", result.steps},
         {"planned_steps", result.planned_steps},
         {"finished", finished},
         {"interrupted", result.interrupted},
         {"seconds", result.seconds},
         {"best_step", result.best_step},
         {"best_score", result.best_score},
         {"model", folder.model().string()}},
        fmt::format("{} at step {} of {} after {}{}\n{} is from step {}\n", finished ? "finished" : "stopped",
                    result.steps, result.planned_steps, format_duration(result.seconds),
                    finished ? "" : "; --resume continues", folder.model().string(), result.best_step));
  }
  return result.interrupted && result.steps < result.planned_steps ? kFailed : kDone;
}

}  // namespace

Command train_command() {
  std::string notes = "Presets (numbers are the thesis's sections):\n";
  for (const Preset& preset : presets()) notes += fmt::format("  {:<21}{}\n", preset.name, preset.summary);
  return {"train",
          "train a GAN on a dataset",
          "--dataset FILE --out RUN [--preset NAME] [--minutes M] [--resume] [--device D]",
          "roost train --dataset rows.npz --out run --minutes 10",
          Options{{"dataset", "FILE", "made by `roost dataset`"},
                  {"o,out", "RUN", "the run folder; RUN/model.safetensors is the result"},
                  {"preset", "NAME", "see below", "compact"},
                  {"config", "FILE", "settings as JSON, such as an earlier run's config.json"},
                  {"set", "NAME=VALUE", "change one setting of config.json; may be repeated"},
                  {"steps", "N", "end the run after this many steps"},
                  {"minutes", "M", "stop, with a checkpoint, after this long"},
                  {"resume", "", "continue from RUN's checkpoint, if it has one"},
                  {"device", "D", "auto, cpu, cuda or cuda:N", "auto"},
                  {"precision", "P", "auto, float32 or bfloat16", "auto"},
                  seed_option()} +
              run_options(),
          run_train,
          notes};
}

}  // namespace roost::cli
