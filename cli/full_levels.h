#pragma once

#include <vector>

#include "cli/arguments.h"
#include "jobs/parts/level_folder.h"
#include "generators/full_level/full_level.h"

// What `generate` and `baseline` share to write full levels.
namespace roost::cli {

/// --full-level, the options that shape one, and --game-dir.
Options full_level_options();
/// Throws if an option for full levels is given although none is `wanted`.
FullLevelOptions read_full_level_options(const Arguments& arguments, bool wanted);

/// Under --game-dir, makes `folder` put its levels of this shard of `count` into the game too.
void connect_game(const Arguments& arguments, LevelFolder& folder, size_t count);

/// Levels that are made alike.
struct LevelSeries {
  size_t count;
  StructureSource source;
  FullLevelOptions options;
  /// The run ends with an error once the series has taken longer; 0 means no limit.
  double minutes = 0;
};

/// Numbers the levels through all the series, and prints a summary.
int write_full_levels(const Arguments& arguments, const std::string& command,
                      const std::vector<LevelSeries>& all);

}  // namespace roost::cli
