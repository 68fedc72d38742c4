#pragma once

#include <span>

#include "physics/wide/state.h"

namespace roost::wide {

/// Solves the rest of a step, from the share `time` of it on, for bodies that have been taken back to that
/// moment. The first two have hit each other, and only they are pushed apart. The contacts keep their
/// impulses.
void solve_impact(State& state, std::span<const int> bodies, std::span<const int> contacts, float time,
                  int velocity_iterations);

}  // namespace roost::wide
