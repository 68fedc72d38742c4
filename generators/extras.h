#pragma once

#include "core/random.h"
#include "level/request.h"

namespace roost {

/// Gives each block of a material that is not wished for one that is. Blocks that were alike stay alike.
void recolour(Objects& structure, const Request& request, Random& random);

/// Adds TNT and irregular blocks to a structure on the ground, as full levels get them, until it has the
/// least that is wished for or no place is left at which it stands.
Objects with_extras(Objects structure, const Request& request, Random& random);

}  // namespace roost
