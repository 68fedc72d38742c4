#pragma once

#include "cli/arguments.h"
#include "jobs/parts/player.h"

namespace roost::cli {

/// --agent, --effort, --shots and --replay.
Options player_options();
/// Reads those and --seed.
jobs::PlayerOptions read_player(const Arguments& arguments, int trials);

struct Player : jobs::Player {
  Player(const Arguments& arguments, int trials) : jobs::Player(read_player(arguments, trials)) {}
};

}  // namespace roost::cli
