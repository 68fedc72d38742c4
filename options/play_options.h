#pragma once

#include "jobs/parts/player.h"
#include "options/arguments.h"

namespace roost::options {

/// --agent, --effort, --shots and --replay.
Options player_options();
/// Reads those and --seed.
jobs::PlayerOptions read_player(const Arguments& arguments, int trials);

/// Those, --trials and --seed.
Options rated_player_options();
jobs::PlayerOptions read_rated_player(const Arguments& arguments);

struct Player : jobs::Player {
  Player(const Arguments& arguments, int trials) : jobs::Player(read_player(arguments, trials)) {}
};

}  // namespace roost::options
