#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/column.h"
#include "core/random.h"
#include "core/statistics.h"
#include "play/game.h"

namespace roost {

struct PlayOptions;

/// Chooses the next shot in a game that is not over. Thread-safe.
using Policy = std::function<Shot(const Game& game, Random& random)>;

struct Agent {
  std::string_view name;
  std::string_view summary;
  /// Makes one shot in a game that is not over. `effort` scales whatever search it does.
  Game (*move)(const Game& game, double effort, Random& random);
  /// How it means to play one level. The noise is added afterwards.
  Policy (*policy)(const Game& start, const PlayOptions& options) = nullptr;
  /// It searches before every shot, so a playtest gives it fewer games.
  bool looks_ahead = false;
};

const std::vector<Agent>& agents();

/// One of `agents()`, or with a policy, a caller's own.
struct NamedAgent {
  std::string name = "naive";
  Policy policy = {};
};

struct PlayOptions {
  std::string_view agent = "search";
  double effort = 1;
  /// How often the naive agent plays to rate the level; 0 skips that.
  int trials = 5;
  uint64_t seed = 0;
  /// Degrees: the deviation of a normal error in every shot's angle.
  double noise = 0;
  /// A caller's own, in place of the agent's.
  Policy policy = {};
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

/// The ends of `options.trials` games of `options.agent`. `steps` are those of `Game::after`.
std::vector<Game> play_games(const Game& start, const PlayOptions& options, int steps = kWholeShot);

struct Record {
  Share wins;
  /// The shots of a win with the fewest birds, as they were made.
  std::vector<Shot> best;
};
Record record_of(const Game& start, const PlayOptions& options);

/// `replay` with the options' noise.
PlayResult replay_with_noise(const Level& level, const std::vector<Shot>& shots, const PlayOptions& options);

/// A number of PlayResult under the name that tables and datasets give it.
struct PlayColumn {
  std::string_view name;
  double (*value)(const PlayResult&);
  ColumnKind kind = ColumnKind::Measure;
};
const std::vector<PlayColumn>& play_columns();

}  // namespace roost
