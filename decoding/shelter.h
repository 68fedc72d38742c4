#pragma once

#include "decoding/rebuilding.h"

namespace roost {

/// Whether a block lies above the pig.
bool has_roof(const Objects& objects, const Object& pig);

/// The pigs of `version` that had a roof in `original`, and have none now.
std::vector<size_t> unsheltered(const Level& original, const Version& version);

/// Moves each of those to the nearest place under a roof at which the level stands, if there is one.
Version resheltered(const Level& original, Version version);

}  // namespace roost
