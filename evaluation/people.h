#pragma once

#include <set>

#include "core/json.h"
#include "core/statistics.h"
#include "player/study_log.h"

namespace roost {

/// What the players of a study made of one level, or of several.
struct People {
  std::set<std::string> players;
  /// Only these compare with an agent's games, since a player learns from each attempt.
  Share first_attempts;
  /// The levels that a player won at any attempt.
  Share won_in_the_end;
  Moments attempts;
  Moments fun;
  Moments difficulty;

  void add(const std::string& player, const player::Visit& visit);
};

/// The columns `name`, `name_low` and `name_high`: a share and its 95% interval. They are null without games.
Json columns_of(const std::string& name, const Share& share);
/// A mean rating's interval is Student's, and needs two ratings.
Json columns_of(const People& people);

/// A row of the study's table: a level or a folder, with the agents' games on it.
struct StudyRow {
  std::string name;
  size_t levels = 0;
  People people;
  /// By agent.
  std::vector<std::pair<std::string, Share>> agents;
};

Json columns_of(const StudyRow& folder);
std::string to_text(const StudyRow& folder);
/// The part of a playtest's report that sets people beside the agents. It is one line, and shows at the top.
std::string study_section(const std::vector<StudyRow>& folders, const std::vector<StudyRow>& levels);

}  // namespace roost
