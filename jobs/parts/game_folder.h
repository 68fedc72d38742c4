#pragma once

#include "core/files.h"

namespace roost {

/// The `StreamingAssets/Levels` folder of a Science Birds build or Unity project. `game` may be that folder,
/// one a few levels above it, or the game's program. Throws unless there is exactly one.
Path find_game_levels(const Path& game);

}  // namespace roost
