#pragma once

#include "decoding/stable/stack.h"

namespace roost::stable {

/// Adds an ornament (a pig, TNT or irregular block, which carries nothing) to the stack, at the free resting
/// place nearest to where it is. `grounded` admits only the ground and platforms.
/// Returns its piece; or nothing, and adds none, if there is no such place within `reach`.
std::optional<Piece> place_ornament(Stack& stack, Site& site, const Object& ornament, const Caution& caution,
                                    float reach, bool grounded);

}  // namespace roost::stable
