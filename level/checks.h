#pragma once

#include <string_view>

#include "level/level.h"

// For levels that were put together by a program, not read from a file. They are held to the same limits.
namespace roost {

/// By the names that level files use. Throws an Error that lists the valid ones. Only a block has a material.
Object named_object(std::string_view type, std::string_view material);
Bird named_bird(std::string_view name);

/// Throws an Error that names the first object or number that no level file could hold.
void check_level(const Level& level);

}  // namespace roost
