#pragma once

#include "generators/generator.h"

namespace roost {

/// How to make the levels of one of the thesis's datasets (its section 4.1) with the `iratus` generator.
struct Recipe {
  std::string_view name;
  size_t levels;
  /// Side by side on the ground, in each level.
  Range structures;
  BaselineOptions options;
  /// The encoding that the thesis used it with.
  std::string_view encoding;
};

const std::vector<Recipe>& recipes();

/// Level `index` of the recipe. Thread-safe.
Level recipe_level(const Recipe& recipe, uint64_t seed, uint64_t index);

}  // namespace roost
