#pragma once

#include "maps/lsystem/lsystem.h"

namespace roost {

/// Follows the modules: F and f move, + and - turn, & and ^ pitch, / and \ roll, | turns round, ! sets the
/// width, $ levels the turtle, [ and ] branch, and A is a leaf. Other symbols do nothing.
Drawing draw_with_turtle(const std::vector<Module>& modules, const LSystem& system);

}  // namespace roost
