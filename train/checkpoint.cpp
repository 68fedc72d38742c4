#include "train/checkpoint.h"

namespace roost {
namespace {

template <class Trained>
void write_state(const Path& path, const Trained& trained, const RunState& state) {
  TensorFile file;
  set_format(file, "checkpoint", kCheckpointVersion);
  file.metadata["config"] = to_text(to_json(trained.config()));
  file.metadata["state"] = to_text(Json{{"step", state.step},
                                        {"seconds", state.seconds},
                                        {"fingerprint", state.fingerprint},
                                        {"best_step", state.best_step},
                                        {"best_score", state.best_score},
                                        {"scored_after_repair", state.scored_after_repair},
                                        {"owes_check", state.owes_check}});
  trained.store(file);
  write_safetensors(path, file);
}

template <class Trained>
RunState read_state(const Path& path, Trained& trained) {
  RunState state;
  bool same_networks = true;
  read_format(path, "checkpoint", kCheckpointVersion, [&](const TensorFile& file) {
    const Json saved = parse_json(file.metadata.at("state"), "state");
    state = {saved.at("step"),
             saved.at("seconds"),
             saved.at("fingerprint"),
             saved.at("best_step"),
             saved.at("best_score"),
             saved.value("scored_after_repair", true),
             saved.value("owes_check", false)};
    const TrainConfig config = changed_config({}, parse_json(file.metadata.at("config"), "config"), "config");
    same_networks = config.encoding == trained.config().encoding &&
                    settings_to_json(config.network) == settings_to_json(trained.config().network) &&
                    config.training.optimiser == trained.config().training.optimiser;
    if (same_networks) trained.load(file);
  });
  if (!same_networks) {
    throw Error("{}: made with another network, encoding or optimiser; resume without changing those",
                path.string());
  }
  return state;
}

}  // namespace

void write_checkpoint(const Path& path, const Gan& gan, const RunState& state) {
  write_state(path, gan, state);
}
void write_checkpoint(const Path& path, const Learner& learner, const RunState& state) {
  write_state(path, learner, state);
}

RunState read_checkpoint(const Path& path, Gan& gan) { return read_state(path, gan); }
RunState read_checkpoint(const Path& path, Learner& learner) { return read_state(path, learner); }

}  // namespace roost
