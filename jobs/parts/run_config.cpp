#include "jobs/parts/run_config.h"

#include "core/text.h"
#include "inference/families.h"
#include "inference/model_format.h"
#include "train/run_folder.h"

namespace roost::jobs {
namespace {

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

/// What a file says of its networks and its preset, if it is of that family. A damaged file is left for its
/// reader to report.
std::optional<TrainConfig> stored_config(const Path& model, std::string_view family) {
  const FileMetadata metadata = stored_metadata(model);
  if (family_of_file(model).bundled != family) return std::nullopt;
  try {
    const Json::json_pointer preset("/config/preset");
    return TrainConfig{metadata_json(metadata, "training").value(preset, "thesis"),
                       stored_architecture(metadata),
                       encoding_from_json(metadata_json(metadata, "encoding"), "encoding")};
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

std::string named_preset(const TrainJob& job, const Json& file) {
  if (!job.preset.empty()) return job.preset;
  for (const auto& [name, value] : file.items()) {
    if (lower_case(name) == "preset" && value.is_string()) return lower_case(value.get<std::string>());
  }
  return "";
}

TrainConfig first_config(const TrainJob& job, const Json& file, const Path& from, const Dataset& dataset) {
  const std::optional<TrainConfig> start = stored_config(from, "compact");
  std::string preset = named_preset(job, file);
  // One of the thesis's networks goes on with the experiment that it came from.
  const bool goes_on = preset.empty() && start && start->network.name != "compact";
  if (goes_on) preset = start->preset;
  if (preset.empty()) {
    preset = from.empty() && dataset.has_whole_levels() ? "architect" : family_of_file(from).bundled;
  }
  TrainConfig config = preset_config(preset, dataset.encoding);
  if (job.small) config = small_config(config);
  if (goes_on) {
    config.network = start->network;
    config.encoding = start->encoding;
  }
  if (start) config.network.as_published = start->network.as_published;
  if (const auto teacher = stored_config(from, family_of_network(config.network.name).teacher)) {
    config.network.channels = teacher->network.channels;
    config.network.layers = teacher->network.layers;
    config.encoding = teacher->encoding;
  }
  suit_to_data(config, dataset, !from.empty());
  return config;
}

TrainConfig resumed_config(const TrainJob& job, const RunFolder& folder) {
  // Not over the preset: a setting that the run's release lacked must keep its neutral default.
  TrainConfig config = changed_config({}, read_json(folder.config()), folder.config().string());
  if (!job.preset.empty() && config.preset != job.preset)
    throw UsageError("the run in {} has the preset '{}'; resume it without --preset", job.out.string(),
                     config.preset);
  if (job.small && small_config(config).encoding != config.encoding)
    throw UsageError("the run in {} is not a small one; resume it without --small", job.out.string());
  return config;
}

/// With what the command line itself asks for.
TrainConfig as_asked(TrainConfig config, const TrainJob& job) {
  config.training.seed = job.seed.value_or(config.training.seed);
  config.training.steps = job.steps.value_or(config.training.steps);
  try {
    for (const std::string& assignment : job.changes)
      config = changed_config(config, setting_change(assignment), "--set");
  } catch (const Error& error) {
    throw UsageError(error.what());
  }
  return config;
}

/// `config` with the warm start and the cooling of a run that is only `steps` long.
TrainConfig rescheduled(TrainConfig config, int64_t steps, int64_t structures) {
  const int64_t usual = planned_steps(config.training, structures);
  if (steps >= usual) return config;
  const TrainSettings scaled =
      shortened(config.training, usual, static_cast<double>(steps) / static_cast<double>(usual));
  config.training.warm_steps = static_cast<int>(std::min<int64_t>(scaled.warm_steps, steps - 1));
  config.training.cool_steps = scaled.cool_steps;
  return config;
}

}  // namespace

TrainConfig run_config(const TrainJob& job, bool resume, const Path& from, const Dataset& dataset) {
  const RunFolder folder{job.out};
  const Json file = job.config.empty() ? Json::object() : read_json(job.config);
  const auto with_file = [&](TrainConfig config) {
    // A whole config.json repeats its run, also if that is from before these settings.
    if (file.contains("preset") && file.contains("network") && file.contains("encoding"))
      config.network.symmetric = config.network.as_published = false;
    return job.config.empty() ? config : changed_config(config, file, job.config.string());
  };
  if (resume && exists(folder.config())) return as_asked(with_file(resumed_config(job, folder)), job);

  const TrainConfig first = first_config(job, file, from, dataset);
  TrainConfig config = as_asked(with_file(first), job);
  // The other families' schedules follow the length of the run by themselves.
  if (!family_of_network(config.network.name).has_warm_start) return config;
  const int64_t structures = std::ssize(dataset.entries);
  const int64_t steps = planned_steps(config.training, structures);
  // A schedule that the file gives stands, unless it would leave no step after the warm start.
  config = with_file(rescheduled(first, steps, structures));
  if (config.training.warm_steps >= steps) config = rescheduled(config, steps, structures);
  return as_asked(config, job);
}

}  // namespace roost::jobs
