#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "level/level.h"

namespace roost {

/// A share, from 0 to 1, in which levels by designers differ from rows of towers.
struct DesignTrait {
  std::string_view name;
  /// Empty if the level has nothing of the kind, such as no pig.
  std::optional<double> (*value)(const Level& level);
};

/// Blocks count as touching if their bounding boxes are within 0.1 units.
const std::vector<DesignTrait>& design_traits();

}  // namespace roost
