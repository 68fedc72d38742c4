#pragma once

#include "decoding/source.h"
#include "generators/full_level/full_level.h"
#include "jobs/in_memory.h"
#include "jobs/parts/numbered_levels.h"

namespace roost::jobs {

/// Full levels that are made alike.
struct LevelSeries {
  size_t count;
  StructureSource source;
  FullLevelOptions options;
  /// The run ends with an error once the series has taken longer; 0 means no limit.
  double minutes = 0;
};

/// The structures of any source, for a full level. The level decides their sizes, and adds the TNT and the
/// irregular blocks; so of the wishes only the materials count. Throws a UsageError if they ask for irregular
/// blocks.
StructureSource structures_of(std::shared_ptr<const Source> source, const Wishes& wishes);

LevelTable make_full_levels(const Context& context, const LevelsWanted& wanted, const LevelSeries& series);

/// Numbers the levels through all the series, whose counts take the place of `wanted.count`.
Report write_full_levels(const Context& context, const std::string& command, LevelsWanted wanted,
                         const Json& settings, const std::vector<LevelSeries>& all);

}  // namespace roost::jobs
