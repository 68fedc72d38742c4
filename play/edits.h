#pragma once

#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "core/random.h"
#include "core/range.h"
#include "level/level.h"

// Small changes that make a level harder or easier. None touches its birds or its terrain.
namespace roost {

struct EditLimits {
  Range pigs{1};
  Range tnt{0, 3};
  /// Blocks that must not appear.
  std::set<std::pair<Material, Type>> forbidden = {};
  /// Off: blocks keep their materials, and none is added or taken away.
  bool blocks = true;
};

struct EditWish {
  bool harder = true;
  /// The index of the pig that it is about.
  size_t pig = 0;
  EditLimits limits = {};
  /// The name of the one edit to try; empty draws any.
  std::string_view only = {};
};

struct Edit {
  std::string_view name;
  /// What it does to make a level harder, and easier.
  std::string_view harder;
  std::string_view easier;
  /// How often it is drawn.
  double weight;
  /// False if it does not apply. The level may not stand afterwards.
  bool (*apply)(Level& level, const EditWish& wish, Random& random);
};

const std::vector<Edit>& edits();

struct Edited {
  Level level;
  std::string_view change;
};

/// One of the edits after which the level still stands. Empty if several tries find none.
std::optional<Edited> edited(const Level& level, const EditWish& wish, Random& random);

}  // namespace roost
