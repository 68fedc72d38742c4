#pragma once

#include <string_view>

#include "generators/scenes/stage.h"

namespace roost::scenes {

struct Theme {
  std::string_view name;
  std::string_view summary;
  /// Its ideas: each lays out the main site of a scene.
  std::vector<void (*)(Stage& stage)> sites;
  /// For each Role, the letters of the materials that it may have: wood, stone and ice.
  std::array<std::string_view, 8> materials;
};

const std::vector<Theme>& themes();

struct Idea {
  const Theme* theme;
  void (*compose)(Stage& stage);
};

/// Those of one theme, or of all if its name is empty. A series takes them in turn, so that none returns
/// before all have been seen. `seed` shuffles them.
std::vector<Idea> ideas_in_turn(std::string_view theme, uint64_t seed);

/// A material that is not `allowed` gives way to one that is. Empty allows all.
Palette palette_for(const Theme& theme, const std::vector<Material>& allowed, Random& random);

}  // namespace roost::scenes
