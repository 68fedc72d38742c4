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
};

/// All in which one build of the game differs from another.
struct BuildTable {
  std::string_view name;
  GameBuild game;
  std::array<TypeInfo, kTypeCount> types;
  /// By type. A block's friction is that of wood and stone.
  std::array<BodyConstants, kTypeCount> bodies;
  double ice_friction;
  /// Off if its rules of damage are unknown. Then nothing loses life, and it cannot be played.
  bool has_damage;
  /// Whether its loader needs a <Score>.
  bool needs_score;
  std::array<Shape, kShapeCount> shapes = {};
};

/// In the order of GameBuild.
const std::vector<BuildTable>& game_builds();
inline const BuildTable& table_of(GameBuild game) { return game_builds()[static_cast<size_t>(game)]; }

/// The same level, as that build would load it.
Level in_game(Level level, GameBuild game);

}  // namespace roost
