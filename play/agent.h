#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/column.h"
#include "core/random.h"
#include "play/game.h"

namespace roost {

struct Agent {
  std::string_view name;
  std::string_view summary;
  /// Makes one shot in a game that is not over. `effort` scales whatever search it does.
  Game (*move)(const Game& game, double effort, Random& random);
};

const std::vector<Agent>& agents();

struct PlayOptions {
  std::string_view agent = "search";
  double effort = 1;
  /// How often the naive agent plays to rate the level; 0 skips that.
  int trials = 5;
  uint64_t seed = 0;
};

/// A level as an agent played it.
struct Playthrough {
  PlayResult result;
  /// The level's difficulty: the share of the trials that the naive agent won.
  std::optional<double> naive_win_rate;
};

/// Depends only on the level and the options. Thread-safe.
Playthrough play(const Level& level, const PlayOptions& options = {});

/// Only the difficulty; empty without trials.
std::optional<double> naive_win_rate(const Level& level, const PlayOptions& options = {});

/// A number of PlayResult under the name that tables and datasets give it.
struct PlayColumn {
  std::string_view name;
  double (*value)(const PlayResult&);
  ColumnKind kind = ColumnKind::Measure;
};
const std::vector<PlayColumn>& play_columns();

}  // namespace roost
