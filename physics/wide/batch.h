#pragma once

#include <span>

#include "physics/wide/islands.h"

namespace roost::wide {

/// Moves a world on by one step, together with those of the thread's other tasks.
void solve(Packed& world);

/// The Server for Packed worlds, which it moves on by one step. A world's results depend neither on the other
/// worlds nor on the processor's vector width.
void solve_packed(std::span<void* const> worlds);

/// Only the part of that which finds their velocities.
void solve_packed_velocities(std::span<void* const> worlds);

}  // namespace roost::wide
