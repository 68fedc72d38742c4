#pragma once

#include "physics/wide/schedule.h"

// Compiled for several instruction sets, like the velocity kernel.
namespace roost::wide {

/// Fills the fields of the schedule's rows for the velocity solver, and applies the last step's impulses.
void prepare_rows(Packed& packed, const Schedule& schedule, float* fields);

/// Gives the links the impulses that the rows have now.
void keep_row_impulses(Packed& packed, const Schedule& schedule, const float* fields);

}  // namespace roost::wide
