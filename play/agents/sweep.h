#pragma once

#include "play/game.h"

// Where birds bounce, the shot that wins may be aimed at nothing that is worth hitting. So these try shots in
// all directions.
namespace roost {

bool next_bird_bounces(const Game& game);

/// Tries shots that are spread evenly over angles, pulls and taps, and more around the best of those. In a
/// small level it also looks for one after which the next bird wins. A level with many objects gets fewer
/// shots, so that all take about as long. Returns `rival`, the game after another shot, if none does better.
Game swept_move(const Game& game, const Game& rival, double effort);

}  // namespace roost
