#pragma once

#include <optional>
#include <string>
#include <vector>

#include "level/metadata.h"

namespace roost {

/// Triangles and circles.
inline bool is_irregular(Type type) { return type >= Type::Circle && type <= Type::TriangleHole; }
int irregular_blocks(const Metadata& metadata);

/// All that can be asked of a structure, whatever its source.
struct Wishes {
  Controls controls;
  /// Boxes of TNT, and irregular blocks, which count among the blocks. Without a range, the source decides.
  std::optional<Range> tnt;
  std::optional<Range> irregular;
  /// Empty allows all.
  std::vector<Material> materials;

  /// Whether the sizes and counts are as asked.
  [[nodiscard]] bool admits(const Metadata& metadata) const;
  [[nodiscard]] bool allows(Material material) const;
  /// Whether any size or count is asked for.
  [[nodiscard]] bool has_ranges() const { return controls != Controls{} || tnt || irregular; }
};

/// The ranges that restrict anything, such as "height 3:5, TNT 2:2".
std::string to_string(const Wishes& wishes);

class Random;

/// `wishes` with one count drawn from each of the ranges of TNT and irregular blocks. Throws a UsageError if
/// one holds no whole number up to 20.
Wishes with_drawn_counts(Wishes wishes, Random& random);

}  // namespace roost
