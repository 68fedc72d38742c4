#pragma once

#include <string>
#include <vector>

#include "level/level.h"

namespace roost::player {

struct PackLevel {
  Level level;
  std::string title;
  std::string comment = {};
};

struct Pack {
  std::string title;
  std::vector<PackLevel> levels;
  /// The page then holds no level's title or comment, and not their order either.
  bool is_study = false;
};

/// "no pig" or "no bird", or nothing if the level can be played.
std::string_view lack_of(const Level& level);

/// A checksum of all that matters to a game. So a level keeps it when its file is renamed or saved again.
std::string id_of(const Level& level);
/// The same for a pack with the levels of these ids, in any order.
std::string pack_id(std::vector<std::string> levels);

/// One HTML file that plays the pack, and needs no other.
std::string page_of(const Pack& pack);

}  // namespace roost::player
