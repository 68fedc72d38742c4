#pragma once

#include <vector>

#include "level/level.h"

namespace roost {

/// The bird that does most damage to it.
Bird breaker_of(Material material);

/// Birds that suit the level: blue for ice, yellow for wood and black for stone, by the area of each; red for
/// the pigs that a shot can reach, and white for the shielded ones. Each is the kind that lags most behind
/// its share, so a longer list starts with the shorter one.
std::vector<Bird> bird_mix(const Level& level, size_t count);

}  // namespace roost
