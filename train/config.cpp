#include "train/config.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "core/text.h"

namespace roost {
namespace {

void check_settings(const TrainSettings& settings, const std::string& source) {
  const auto require = [&](bool holds, std::string_view rule) {
    if (!holds) throw Error("{}: {}", source, rule);
  };
  const auto is_decay = [](double value) { return value >= 0 && value < 1; };
  require(settings.learning_rate > 0 && settings.clip > 0, "learning_rate and clip must be above 0");
  require(is_decay(settings.beta1) && is_decay(settings.beta2) && is_decay(settings.average),
          "beta1, beta2 and average must be at least 0 and below 1");
  require(is_decay(settings.dropout) && is_decay(settings.held_out),
          "dropout and held_out must be at least 0 and below 1");
  require(settings.weight_decay >= 0 && settings.mending >= 0 && settings.referee >= 0 &&
              settings.shelter >= 0 && settings.adversarial >= 0,
          "weight_decay, mending, referee, shelter and adversarial cannot be negative");
  require(settings.passes >= 1 && settings.passes <= 4, "passes must be from 1 to 4");
  require(settings.batch >= 2 && settings.batch <= 65536, "batch must be from 2 to 65536");
  require(settings.critic_steps >= 1 && settings.penalty_every >= 1 && settings.check_every >= 1 &&
              settings.log_every >= 1 && settings.epochs >= 1,
          "critic_steps, penalty_every, check_every, log_every and epochs must be at least 1");
  require(
      settings.penalty >= 0 && settings.warm_steps >= 0 && settings.cool_steps >= 0 && settings.steps >= 0,
      "penalty, warm_steps, cool_steps and steps cannot be negative");
  require(settings.check_samples >= 1 && settings.check_samples <= 4096,
          "check_samples must be from 1 to 4096");
}

}  // namespace

int64_t planned_steps(const TrainSettings& settings, int64_t structures) {
  return settings.steps > 0 ? settings.steps
                            : std::max<int64_t>(1, settings.epochs * structures / settings.batch);
}

TrainSettings shortened(TrainSettings settings, int64_t planned, double share) {
  const auto cut = [&](int64_t length) {
    return static_cast<int>(std::ceil(static_cast<double>(std::min(length, planned)) * share - 1e-9));
  };
  settings.warm_steps = cut(settings.warm_steps);
  settings.cool_steps = cut(settings.cool_steps);
  settings.steps = std::max(cut(planned), settings.warm_steps + 1);
  return settings;
}

Json to_json(const TrainConfig& config) {
  return {{"preset", config.preset},
          {"network", settings_to_json(config.network)},
          {"encoding", to_json(config.encoding)},
          {"training", settings_to_json(config.training)}};
}

TrainConfig changed_config(const TrainConfig& base, const Json& changes, const std::string& source) {
  Json json = to_json(base);
  apply_settings(json, changes, source);
  TrainConfig config{json["preset"], settings_from_json<Architecture>(json["network"], source),
                     encoding_from_json(json["encoding"], source),
                     settings_from_json<TrainSettings>(json["training"], source)};
  for (std::string* name :
       {&config.network.name, &config.network.output, &config.training.stepper, &config.training.optimiser})
    *name = lower_case(*name);
  check_settings(config.training, source);
  return config;
}

TrainConfig preset_config(std::string_view name, const Encoding& dataset_encoding) {
  TrainConfig config{std::string(name), {}, dataset_encoding, {}};
  for (const std::string_view changes : find_named(all_presets(), name, "preset").changes) {
    config = changed_config(config, parse_json(changes, config.preset), config.preset);
  }
  return config;
}

}  // namespace roost
