#pragma once

#include <span>

#include "physics/wide/schedule.h"

// Compiled for several instruction sets, like the velocity kernel.
namespace roost::wide {

/// Moves all slots on by their velocities, which it caps. Their number must be a multiple of `kernel_lanes`.
void advance_slots(Packed& packed);

/// One round of pushing overlapping bodies apart. Gives the least gap that each of the schedule's lanes met.
void push_apart(Packed& packed, const Schedule& schedule, float* gaps);

/// Works out all slots' transforms, with the same demand on their number.
void place_slots(Packed& packed);

/// Angles within this have their sines worked out in lanes. It is 0 where the C library's would differ.
float lane_sine_limit();
/// As the kernel works them out, for a multiple of `kernel_lanes` of angles.
void kernel_sines(std::span<const float> angles, float* sines, float* cosines);

}  // namespace roost::wide
