#pragma once

#include "generators/scenes/stage.h"

namespace roost::scenes {

/// Moves pigs of all sizes into the rooms, and then TNT and some furniture. False if a
/// pig or one of the `least_tnt` boxes finds no place.
bool move_in(Stage& stage, int pigs, int least_tnt, int tnt);

}  // namespace roost::scenes
