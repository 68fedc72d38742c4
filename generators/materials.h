#pragma once

#include "generators/generator.h"

namespace roost {

/// Gives every block one of `options.materials`, by `options.material_rule`. Other objects get none.
void assign_materials(Objects& blocks, const BaselineOptions& options, Random& random);

}  // namespace roost
