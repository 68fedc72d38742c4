#pragma once

#include "builder/architect/architect_model.h"
#include "builder/architect/example.h"
#include "core/random.h"

namespace roost::architect {

/// Lets the model make a level, and simulates it. Returns only the answers that placed the first objects to
/// move, and so none if it stands.
Example slips_of(const ArchitectModel& model, Random random);

}  // namespace roost::architect
