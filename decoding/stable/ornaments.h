#pragma once

#include "decoding/stable/stack.h"

namespace roost::stable {

/// Adds an ornament (a pig, TNT or irregular block, which carries nothing) to the stack, at the free resting
/// place nearest to where it is. The new piece gets `origin`. `grounded` admits only the ground and platforms.
void place_ornament(Stack& stack, Site& site, const Object& ornament, int origin, const Caution& caution, bool grounded);

}  // namespace roost::stable
