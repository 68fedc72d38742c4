#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/random.h"
#include "level/maps.h"

namespace roost {

/// A platformer level in the Video Game Level Corpus's letters: - air, X ground, S bricks, ? and Q question
/// blocks, <>[] a pipe, B and b a cannon, o a coin and E an enemy.
using Stage = Grid<char>;
inline constexpr int kStageRows = 14;

inline bool is_solid_sprite(char sprite) { return sprite != '-' && sprite != 'o' && sprite != 'E'; }
/// A solid cell with room above it.
inline bool is_surface(const Stage& stage, int row, int column) {
  return row > 0 && is_solid_sprite(stage.at_or(row, column, '-')) &&
         !is_solid_sprite(stage.at(row - 1, column));
}

/// Short lines and missing top rows are air. Throws an Error that starts with "`source`:line:".
Stage parse_stage(std::string_view bytes, const std::string& source);
std::string to_text(const Stage& stage);

/// Roost's own levels to learn from.
std::vector<Stage> example_stages();

/// With a flag at the end, and clouds and bushes behind.
TileMap stage_tiles(const Stage& stage, Random& random);

}  // namespace roost
