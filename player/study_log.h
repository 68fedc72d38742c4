#pragma once

#include <optional>
#include <string>
#include <vector>

#include "level/level.h"
#include "physics/shot.h"

// What a study's page saves of one player. docs/formats.md has the format.
namespace roost::player {

inline constexpr int kLowestRating = 1;
inline constexpr int kHighestRating = 5;

struct Attempt {
  std::vector<Shot> shots;
  bool won = false;
  int score = 0;
  bool operator==(const Attempt&) const = default;
};

/// A player's time with one level.
struct Visit {
  /// As `id_of` gives it.
  std::string level;
  std::vector<Attempt> attempts;
  std::optional<int> fun;
  std::optional<int> difficulty;
};

struct StudyLog {
  std::string pack;
  std::string player;
  std::vector<Visit> visits;
};

/// Throws an Error that says what is wrong with it.
StudyLog parse_study_log(std::string_view bytes, const std::string& source);

/// Throws an Error unless every attempt's shots give its result and its score. `name` is the level's.
void check_replays(const Visit& visit, const Level& level, const std::string& name);

}  // namespace roost::player
