#pragma once

#include <span>

#include "core/random.h"
#include "encoding/sampler.h"

namespace roost {

/// A condition within `controls` that resembles the training set's, which `table` lists. Height, width,
/// blocks and pigs depend on each other, and a network only draws well what it has seen, so this takes a row
/// of the table; if few lie within the controls, one of the nearest is moved inside. Throws a UsageError if a
/// range lies wholly outside the table.
Condition draw_condition(std::span<const Condition> table, const Controls& controls, Random& random);

/// A sample's input: so many values of noise, and such a condition. A model that is not `conditional`
/// throws a UsageError for any controls.
Latent draw_latent(int size, bool conditional, std::span<const Condition> table, const Controls& controls,
                   Random random);

}  // namespace roost
