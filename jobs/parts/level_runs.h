#pragma once

#include "jobs/in_memory.h"
#include "jobs/parts/numbered_levels.h"
#include "sources/source.h"

namespace roost::jobs {

/// Full levels that are made alike.
struct LevelRun {
  size_t count;
  std::function<FullLevel(size_t index)> make;
  /// The job ends with an error once they have taken longer; 0 means no limit.
  double minutes = 0;
  /// Whose win rate their table has.
  std::string player = "naive";
};

/// Whole levels of any source. Throws a UsageError if it cannot make them.
LevelRun level_run(const std::shared_ptr<const sources::Source>& source, const LevelsWanted& wanted,
                   Request request);
LevelRun level_run(const std::shared_ptr<const sources::Source>& source, const LevelsWanted& wanted,
                   const Request& wishes, const FullLevelOptions& options);

LevelTable make_full_levels(const Context& context, const LevelsWanted& wanted, const LevelRun& run);

/// Numbers the levels through all the runs, whose counts take the place of `wanted.count`.
Report write_full_levels(const Context& context, Plan plan, LevelsWanted wanted,
                         const std::vector<LevelRun>& runs);

}  // namespace roost::jobs
