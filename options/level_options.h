#pragma once

#include "generators/full_level/full_level.h"
#include "jobs/parts/numbered_levels.h"
#include "options/arguments.h"

// What `generate` and `baseline` share.
namespace roost::options {

/// --full-level, the options that shape one, and --game-dir. --tnt is among the wishes.
Options level_shape_options();
/// Throws if an option for full levels is given although none is `wanted`.
FullLevelOptions read_full_level_options(const Arguments& arguments, bool wanted);

/// -n, --seed, --shard and --game.
jobs::LevelsWanted read_series(const Arguments& arguments);
/// -n, --out, --seed, --shard and --game-dir.
jobs::LevelsWanted read_levels_wanted(const Arguments& arguments);

}  // namespace roost::options
