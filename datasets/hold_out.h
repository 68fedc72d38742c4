#pragma once

#include "datasets/dataset.h"

namespace roost {

/// Moves about that `share` of the entries, chosen by the seed, into a test set. Structures from one level
/// stay together, since they are often twins. Throws if either part would be empty.
Dataset hold_out(Dataset& dataset, double share, uint64_t seed);

/// Such as rows.test.npz for rows.npz.
Path test_set_path(const Path& dataset);

}  // namespace roost
