#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/files.h"
#include "play/agent.h"

namespace roost {

/// Column names and values of a playthrough, without a comma at either end.
std::string play_header();
std::string csv_fields(const Playthrough& played);

/// The shots in a CSV file with the columns `file` and `shots`.
class ShotTable {
 public:
  explicit ShotTable(const Path& csv);

  /// From the row whose path shares the longest ending with the level's, so that folders may be moved.
  /// Throws if no row has the level's name, or two fit equally. Of several attempts, it takes the last.
  [[nodiscard]] std::vector<Shot> shots_for(const Path& level) const { return attempts_at(level).back(); }
  /// The shots of each of the level's rows in a table from `serve`. In any other, a level has one.
  [[nodiscard]] std::vector<std::vector<Shot>> attempts_at(const Path& level) const;

 private:
  struct Row {
    Path file;
    size_t line;
    std::string shots;
    bool is_attempt;
  };

  std::string source_;
  std::multimap<std::string, Row> by_name_;
};

}  // namespace roost
