#pragma once

#include "generators/generator.h"

namespace roost {

/// One attempt: towers and arches from a parametric grammar, or from `options.lsystem`. Its turtle is a
/// mason: B(s) sets down a block of `shapes()[s]` and climbs onto it, M(x) steps sideways, and [ and ]
/// branch.
Objects lsystem_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
