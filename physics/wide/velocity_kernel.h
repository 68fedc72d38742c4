#pragma once

#include <cstddef>

#include "physics/wide/constraint.h"

// Compiled for several instruction sets, of which the best that the processor has is used.
namespace roost::wide {

/// A row has from one to so many vectors, of `kernel_lanes` each.
inline constexpr size_t kMostVectors = 3;
size_t kernel_lanes();

/// Runs Box2D's velocity solver. A row has kFieldCount times `width` fields, and `slot_vectors` times `width`
/// slots: those of its first bodies, of its second ones, and others that are not used. `rebounds`, if there
/// are any, has two times `width` for each row: the speeds at which the first points are to part, and the
/// second.
void solve_rows(float* fields, const int* slots, size_t rows, size_t width, Velocity* velocities,
                int iterations, size_t slot_vectors = 4, const float* rebounds = nullptr);

}  // namespace roost::wide
