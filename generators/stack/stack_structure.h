#pragma once

#include "generators/generator.h"

namespace roost {

/// One attempt: a small stack map, grown from the ground and mirrored, is the silhouette. Blocks fill it from
/// the bottom, the largest first, wherever the structure stays in equilibrium.
Objects stack_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
