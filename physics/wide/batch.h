#pragma once

#include <span>

namespace roost::wide {

/// The Server for Packed worlds, which it moves on by one step. A world's results depend neither on the other
/// worlds nor on the processor's vector width.
void solve_packed(std::span<void* const> worlds);

/// Only the part of that which finds their velocities.
void solve_packed_velocities(std::span<void* const> worlds);

}  // namespace roost::wide
