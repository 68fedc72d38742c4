#pragma once

#include "play/agent.h"

namespace roost {

/// Shoots at full pull, on the high or the low arc, at a random pig, whatever is in the way. It taps the blue
/// and yellow birds late in their flight and the white one over the pig; the black one is left to its fuse.
Shot naive_shot(const Game& game, Random& random);
Game naive_move(const Game& game, double effort, Random& random);

}  // namespace roost
