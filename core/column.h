#pragma once

#include <cstdint>

namespace roost {

/// What a table's numbers stand for, for fronts that have types.
enum class ColumnKind : uint8_t { Measure, Count, Truth };

}  // namespace roost
