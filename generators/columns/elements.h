#pragma once

#include <array>
#include <vector>

#include "level/level.h"

namespace roost {

/// What a column is stacked from: a block, a composed block or a pig.
struct ColumnElement {
  /// Centred on x = 0, with its base at y = 0.
  Objects objects;
  double width;
  double height;
  /// How likely it is drawn at the bottom, in the middle and at the top.
  std::array<double, 3> weights;
};

/// Those that are made only of `block_types`; empty means all.
std::vector<ColumnElement> column_elements(const std::vector<Type>& block_types);

}  // namespace roost
