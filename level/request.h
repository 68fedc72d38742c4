#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "level/metadata.h"

namespace roost {

/// Triangles and circles.
inline bool is_irregular(Type type) { return type >= Type::Circle && type <= Type::TriangleHole; }
int irregular_blocks(const Metadata& metadata);

struct NamedAgent;

/// Blocks that a level must not have.
using Forbidden = std::set<std::pair<Material, Type>>;

/// All that can be asked of a structure or a level, whatever its source. What was not asked for is empty, and
/// is left to the source.
struct Request {
  /// In a level of several structures they hold for each, except that `pigs` counts the whole level.
  Controls controls;
  /// Boxes of TNT, and irregular blocks, which count among the blocks.
  std::optional<Range> tnt;
  std::optional<Range> irregular;
  std::vector<Material> materials;

  // The rest is for whole levels.

  /// Asks a source of structures for levels of several.
  bool full_level = false;
  /// How many structures stand on the ground, and how many on floating platforms.
  std::optional<Range> structures = {};
  std::optional<Range> floating = {};
  /// Names from `terrains()` and `layouts()`.
  std::string terrain = {};
  std::string layout = {};
  /// The birds in all, or those beyond what the solution needs.
  std::optional<int> birds = {};
  std::optional<int> spare_birds = {};
  /// The player's, with the noise of a hand. Without a player, it is the naive agent's.
  std::optional<Range> win_rate = {};
  std::shared_ptr<const NamedAgent> player = {};
  /// A batch runs from the easy end of the win rates to the hard end.
  bool ramp = false;
  /// Each level is kept as it was drawn, and nothing is played.
  bool keep_all = false;
  Forbidden forbidden = {};
  /// All pigs are placed anew, and structures in one piece are preferred, as they shelter them.
  bool rank_pigs = false;
  bool protect_weak_points = false;
  /// Whose sizes and rules the level has. The ranges of height and width hold at the original's sizes.
  GameBuild game = GameBuild::Original;

  [[nodiscard]] bool asks_for_level() const { return full_level || birds || spare_birds || win_rate || ramp; }
  /// Whether the sizes and counts are as asked.
  [[nodiscard]] bool admits(const Metadata& metadata) const;
  [[nodiscard]] bool allows(Material material) const;
  /// Whether any size or count is asked for.
  [[nodiscard]] bool has_ranges() const { return controls != Controls{} || tnt || irregular; }
};

using Wishes = Request;

/// The ranges that restrict anything, such as "height 3:5, TNT 2:2".
std::string to_string(const Request& request);

class Random;

/// `request` with one count drawn from each of the ranges of TNT and irregular blocks. Throws a UsageError if
/// one holds no whole number up to 20.
Request with_drawn_counts(Request request, Random& random);

}  // namespace roost
