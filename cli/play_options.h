#pragma once

#include <optional>

#include "cli/arguments.h"
#include "jobs/parts/shot_table.h"

namespace roost::cli {

/// --agent, --effort, --shots and --replay.
Options player_options();

/// Plays levels as those options and --seed say. Thread-safe.
class Player {
 public:
  Player(const Arguments& arguments, int trials);

  [[nodiscard]] Playthrough play(const Level& level, const Path& file) const;

 private:
  PlayOptions options_;
  std::optional<std::vector<Shot>> shots_;
  std::optional<ShotTable> table_;
};

}  // namespace roost::cli
