#include "train/checkpoint.h"

namespace roost {

void write_checkpoint(const Path& path, const Gan& gan, const RunState& state) {
  TensorFile file;
  set_format(file, "checkpoint", kCheckpointVersion);
  file.metadata["config"] = to_text(to_json(gan.config()));
  file.metadata["state"] = to_text(Json{{"step", state.step},
                                        {"seconds", state.seconds},
                                        {"fingerprint", state.fingerprint},
                                        {"best_step", state.best_step},
                                        {"best_score", state.best_score}});
  gan.store(file);
  write_safetensors(path, file);
}

RunState read_checkpoint(const Path& path, Gan& gan) {
  RunState state;
  bool same_networks = true;
  read_format(path, "checkpoint", kCheckpointVersion, [&](const TensorFile& file) {
    const Json saved = parse_json(file.metadata.at("state"), "state");
    state = {saved.at("step"), saved.at("seconds"), saved.at("fingerprint"), saved.at("best_step"),
             saved.at("best_score")};
    const TrainConfig config = changed_config({}, parse_json(file.metadata.at("config"), "config"), "config");
    same_networks = config.encoding == gan.config().encoding &&
                    settings_to_json(config.network) == settings_to_json(gan.config().network) &&
                    config.training.optimiser == gan.settings().optimiser;
    if (same_networks) gan.load(file);
  });
  if (!same_networks) {
    throw Error("{}: made with another network, encoding or optimiser; resume without changing those",
                path.string());
  }
  return state;
}

}  // namespace roost
