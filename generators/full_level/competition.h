#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/files.h"
#include "generators/full_level/options.h"

namespace roost {

/// One group of the level generation competition's `parameters.txt`.
struct LevelOrder {
  size_t count = 0;
  Forbidden forbidden;
  Range pigs;
  /// For making all the group's levels.
  double minutes = 0;
  /// Where the group starts.
  size_t line = 0;
};

/// Throws an Error that starts with "`source`:line:".
std::vector<LevelOrder> parse_parameters(std::string_view bytes, const std::string& source);
std::vector<LevelOrder> read_parameters(const Path& path);

}  // namespace roost
