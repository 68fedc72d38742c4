#pragma once

#include "core/range.h"
#include "maps/stack/stack_map.h"

namespace roost {

/// Puts an object on a share of the cells whose value, over the starting value, is in a range.
struct ObjectRule {
  /// An icon, such as chest, fountain, pillar, bush, diamond or cherry.
  std::string name;
  Range values;
  double chance;
};

/// Reads "NAME:LOW:HIGH:CHANCE". Throws a UsageError.
ObjectRule parse_object_rule(std::string_view text);

struct StackPreset {
  std::string_view name;
  StackOptions options;
  /// Cells of at least this share of the starting value are floor, and the rest rock.
  double floor;
  /// The first that fits a cell wins it.
  std::vector<ObjectRule> objects;
};
const std::vector<StackPreset>& stack_presets();

/// Floor in shades by value, rock, and objects.
TileMap stack_tiles(const HeightMap& values, const StackPreset& preset, Random& random);

}  // namespace roost
