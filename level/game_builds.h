#pragma once

#include <optional>

#include "level/level.h"

namespace roost {

/// How the game sets up an object's body.
struct BodyConstants {
  double mass;
  double gravity_scale;
  double linear_damping;
  double friction;
  double life;
  double angular_damping = 0.05;
  /// The share of an impact's speed that is given back. Of two bodies' values, the greater holds.
  double bounce = 0;
  /// Taken off the damage of every impact.
  double defence = 0;
  /// Its collisions are also looked for between steps, so that it cannot pass through thin things.
  bool continuous = false;
  bool meets_waiting_birds = true;
};

struct BuildRules;

/// All in which one build of the game differs from another.
struct BuildTable {
  std::string_view name;
  GameBuild game;
  std::array<TypeInfo, kTypeCount> types;
  /// By type, before a block's material has its say. `body_constants` gives those of an object.
  std::array<BodyConstants, kTypeCount> bodies;
  double ice_friction;
  /// True for every build.
  bool has_damage;
  /// Whether its loader needs a <Score>.
  bool needs_score;
  std::array<Shape, kShapeCount> shapes = {};
  /// See level/build_rules.h.
  const BuildRules* rules = nullptr;
};

/// In the order of GameBuild.
const std::vector<BuildTable>& game_builds();
inline const BuildTable& table_of(GameBuild game) { return game_builds()[static_cast<size_t>(game)]; }

/// The same level, as that build would load it.
Level in_game(Level level, GameBuild game);

}  // namespace roost
