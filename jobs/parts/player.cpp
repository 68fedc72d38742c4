#include "jobs/parts/player.h"

#include "jobs/parts/settings.h"

namespace roost::jobs {

Fields player_fields(PlayerOptions& options) {
  const auto set_shots = [&](field::Text text) {
    try {
      options.shots = parse_shots(text);
    } catch (const Error& error) {
      throw UsageError("--shots: {}", error.what());
    }
  };
  const auto unrated = [&] { options.agent.trials = 0; };
  return {name_field(options.agent.agent, agents(), "agent", "who plays: " + list_names(agents()))
              .excludes({"shots", "replay"}),
          field::number(options.agent.effort, "effort", "X", 0.05, 100,
                        "scales the work of the agents that search"),
          field::number(options.agent.noise, "noise", "DEGREES", 0, 45,
                        "the deviation of a normal error in each shot's angle"),
          Field{"shots", "TEXT", "make these shots, such as \"angle=30 | angle=62 pull=0.9 tap=2.5\"",
                Field::Kind::Text, set_shots,
                [&] { return options.shots ? Json(to_string(*options.shots)) : Json(); }}
              .excludes({"replay"})
              .then(unrated),
          field::input_file(options.replay, "replay", "FILE",
                            "make the shots of a CSV file from `play`, `serve` or `--full-level`")
              .then(unrated)};
}

Fields fields_of(PlayerOptions& options) {
  return player_fields(options) +
         Fields{field::whole(options.agent.trials, "trials", 0, 1000,
                             "games of the naive agent that rate each level; none for given shots"),
                field::seed(options.agent.seed)};
}

Player::Player(PlayerOptions options) : options_(std::move(options)) {
  if (!options_.replay.empty()) table_.emplace(options_.replay);
}

Playthrough Player::play(const Level& level, const Path& file) const {
  if (options_.shots)
    return {replay_with_noise(level, *options_.shots, options_.agent), naive_win_rate(level, options_.agent)};
  if (table_)
    return {replay_with_noise(level, table_->shots_for(file), options_.agent),
            naive_win_rate(level, options_.agent)};
  return roost::play(level, options_.agent);
}

std::vector<Playthrough> Player::play_all(const Level& level, const Path& file) const {
  if (options_.shots || !table_) return {play(level, file)};
  const std::vector<std::vector<Shot>> attempts = table_->attempts_at(file);
  const auto rating = naive_win_rate(level, options_.agent);
  std::vector<Playthrough> games;
  games.reserve(attempts.size());
  for (const auto& shots : attempts)
    games.push_back({replay_with_noise(level, shots, options_.agent), rating});
  return games;
}

}  // namespace roost::jobs
