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
};

/// Whole levels of any source. A level decides its structures' sizes, and adds the TNT and the irregular
/// blocks; so of the wishes only the materials count. Throws a UsageError if they ask for irregular blocks.
LevelRun level_run(const std::shared_ptr<const sources::Source>& source, const LevelsWanted& wanted,
                   const Wishes& wishes, const FullLevelOptions& options);

LevelTable make_full_levels(const Context& context, const LevelsWanted& wanted, const LevelRun& run);

/// Numbers the levels through all the runs, whose counts take the place of `wanted.count`.
Report write_full_levels(const Context& context, Plan plan, LevelsWanted wanted,
                         const std::vector<LevelRun>& runs);

}  // namespace roost::jobs
