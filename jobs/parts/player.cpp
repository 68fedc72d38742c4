#include "jobs/parts/player.h"

#include "jobs/parts/settings.h"

namespace roost::jobs {

Json settings_of(const PlayerOptions& options) {
  return {{"--agent", options.agent.agent},
          {"--effort", options.agent.effort},
          {"--trials", options.agent.trials},
          {"--seed", options.agent.seed},
          {"--shots", options.shots ? Json(to_string(*options.shots)) : Json()},
          {"--replay", file_setting(options.replay)}};
}

Player::Player(PlayerOptions options) : options_(std::move(options)) {
  if (!options_.replay.empty()) table_.emplace(options_.replay);
}

Playthrough Player::play(const Level& level, const Path& file) const {
  if (options_.shots) return {replay(level, *options_.shots), naive_win_rate(level, options_.agent)};
  if (table_) return {replay(level, table_->shots_for(file)), naive_win_rate(level, options_.agent)};
  return roost::play(level, options_.agent);
}

}  // namespace roost::jobs
