#pragma once

#include <map>

#include "evaluation/people.h"
#include "jobs/job.h"
#include "player/pack.h"

namespace roost::jobs {

/// The logs of a study, and the agents' games on its levels as they come in.
class Study {
 public:
  /// Replays the logs under `paths`. One that is of another pack than `levels`, or does not replay, is
  /// reported and left out. Of a player's several logs, the longest counts.
  Study(const Context& context, const std::vector<std::string>& paths,
        const std::vector<player::PackLevel>& levels);

  [[nodiscard]] People people_on(const std::string& level_id) const;
  /// Adds a level's rows to the tables. `agents` are the names and the games of those that played it.
  void add(const std::string& file, const std::string& level_id,
           const std::vector<std::pair<std::string, Share>>& agents);

  [[nodiscard]] const std::vector<StudyRow>& folders() const { return folders_; }
  [[nodiscard]] std::string section() const { return study_section(folders_, levels_); }
  /// Changes with all that the logs say.
  [[nodiscard]] uint64_t fingerprint() const { return fingerprint_; }
  void add_to(Report& report) const;

 private:
  void count(People& people, const std::string& level_id) const;

  /// By player.
  std::map<std::string, player::StudyLog> logs_;
  size_t failed_ = 0;
  uint64_t fingerprint_ = 0;
  std::vector<StudyRow> folders_;
  std::vector<StudyRow> levels_;
};

}  // namespace roost::jobs
