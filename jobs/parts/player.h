#pragma once

#include <optional>

#include "core/json.h"
#include "jobs/parts/shot_table.h"

namespace roost::jobs {

/// Who plays: the agent, unless there are shots to make.
struct PlayerOptions {
  PlayOptions agent;
  std::optional<std::vector<Shot>> shots;
  /// A table with each level's shots.
  Path replay;
};

Json settings_of(const PlayerOptions& options);

/// Thread-safe.
class Player {
 public:
  explicit Player(PlayerOptions options);

  [[nodiscard]] Playthrough play(const Level& level, const Path& file) const;

 private:
  PlayerOptions options_;
  std::optional<ShotTable> table_;
};

}  // namespace roost::jobs
