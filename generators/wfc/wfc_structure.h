#pragma once

#include "generators/generator.h"

namespace roost {

/// One attempt: wave function collapse on tiles of blocks, each a storey high. A tile's upper socket says
/// what support it offers, its lower one what it needs, and those at its sides join the parts of a long beam.
Objects wfc_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
