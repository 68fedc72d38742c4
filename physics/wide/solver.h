#pragma once

#include <span>

#include "physics/wide/state.h"
#include "physics/world.h"

namespace roost::wide {

inline constexpr auto kStep = static_cast<float>(kTimeStep);

/// A world whose contacts are up to date, and that is to be moved on by one step.
struct Request {
  State& state;
  const SolverOptions& options;
  /// What the last step's impulses are multiplied by.
  float warmth;
};

/// A Server for Requests. The bodies that it has moved have a slot afterwards.
void solve_together(std::span<void* const> requests);

}  // namespace roost::wide
