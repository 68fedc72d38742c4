#pragma once

#include <optional>

#include "jobs/parts/settings.h"
#include "jobs/parts/shot_table.h"

namespace roost::jobs {

/// Who plays: the agent, unless there are shots to make.
struct PlayerOptions {
  PlayOptions agent;
  std::optional<std::vector<Shot>> shots;
  /// A table with each level's shots.
  Path replay;
};

/// --agent, --effort, --noise, --shots and --replay.
Fields player_fields(PlayerOptions& options);
/// Those, --trials and --seed.
Fields fields_of(PlayerOptions& options);

/// Thread-safe.
class Player {
 public:
  explicit Player(PlayerOptions options);

  [[nodiscard]] Playthrough play(const Level& level, const Path& file) const;
  /// That one game, or one for each attempt that a table from `serve` has at the level.
  [[nodiscard]] std::vector<Playthrough> play_all(const Level& level, const Path& file) const;

 private:
  PlayerOptions options_;
  std::optional<ShotTable> table_;
};

}  // namespace roost::jobs
