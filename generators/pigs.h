#pragma once

#include "core/random.h"
#include "core/range.h"
#include "level/level.h"

namespace roost {

/// A number within `range`; from 1 to 6 if that is open.
int pig_count(const Range& range, Random& random);

/// Adds up to `count` small pigs on free surfaces of a structure of unrotated or upright blocks: above the
/// middle or the ends of a block, or on the ground between blocks. None goes higher than `max_height`.
void place_pigs(Objects& structure, int count, double max_height, Random& random);

}  // namespace roost
