#pragma once

#include "generators/generator.h"

namespace roost {

/// One attempt at a structure like those that the thesis trained on, which came from Stephenson and Renz's
/// Iratus Aves. Rows of one shape are added from the top down, and both ends of every block have a support
/// under them.
Objects iratus_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
