#pragma once

#include <span>

#include "physics/wide/constraint.h"
#include "physics/wide/state.h"

// The parts of the solver that take one contact at a time.
namespace roost::wide {

/// Sets a touching contact up for the velocity solver, and applies its impulses from the last step.
void prepare(Constraint& constraint, const Contact& contact, State& state, float warmth,
             std::span<Velocity> velocities);

/// Keeps the solved impulses for the next step.
void keep_impulses(const Constraint& constraint, Contact& contact);

/// One round of pushing overlapping bodies apart. True if none overlapped by much.
bool solve_positions(State& state, std::span<const int> contacts);

}  // namespace roost::wide
