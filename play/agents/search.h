#pragma once

#include "play/agent.h"

namespace roost {

/// Draws shots at pigs, TNT and the blocks near pigs, forecasts each with a weak solver, and makes the most
/// promising in the game's simulation. It keeps the best of those. If that falls short of the bird's share of
/// the pigs, or the bird bounces and has not won, it also sweeps all directions. Its budget counts shots, not
/// time, so its choice is the same on every machine.
Game search_move(const Game& game, double effort, Random& random);

}  // namespace roost
