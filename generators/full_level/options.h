#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "core/random.h"
#include "level/metadata.h"

namespace roost {

/// Blocks that a level must not have.
using Forbidden = std::set<std::pair<Material, Type>>;

struct FullLevelOptions {
  /// For each structure, except that `pigs` counts the whole level.
  Controls controls;
  /// How many structures stand on the ground, and how many on floating platforms.
  Range structures{2, 3};
  Range floating{0, 2};
  Range tnt{0, 2};
  /// Birds beyond those that the solution needs.
  int spare_birds = 2;
  /// On: all pigs are placed anew, and structures in one piece are preferred, as they shelter them. Off: the
  /// structures keep their pigs, as far as the count allows.
  bool rank_pigs = false;
  bool protect_weak_points = false;
  Forbidden forbidden;
  /// Names from `terrains()` and `layouts()`.
  std::string terrain = "terraces";
  std::string layout = "open";
  /// In place of the solution's birds and the spare ones.
  std::optional<int> birds = std::nullopt;
  /// The naive agent's, with the noise of a hand. Without `birds`, a level then has three, or more for many
  /// pigs.
  std::optional<Range> win_rate = std::nullopt;
  /// A batch runs from the easy end of the win rates to the hard end.
  bool ramp = false;
  /// For a source that draws whole levels: each is kept as it was drawn, and nothing is played.
  bool as_drawn = false;
  /// The user chose a difficulty, but did not ask for full levels. Only a source of whole levels takes that.
  bool is_unasked = false;
  /// Whose sizes and rules the level has. The ranges of height and width hold at the original's sizes.
  GameBuild game = GameBuild::Original;
  /// The user gave `tnt` or `spare_birds`, which may have their usual values.
  bool names_tnt = false;
  bool names_difficulty = false;

  /// A source with TNT or birds of its own keeps those, unless these are true.
  [[nodiscard]] bool asks_for_tnt() const { return names_tnt || tnt != FullLevelOptions().tnt; }
  [[nodiscard]] bool asks_for_difficulty() const {
    return names_difficulty || spare_birds != FullLevelOptions().spare_birds;
  }
};

/// Throws a UsageError for options that are `is_unasked`.
void need_asked(const FullLevelOptions& options);

/// Whether it asks for other structures, platforms or terrain than the usual ones.
bool asks_for_layout(const FullLevelOptions& options);

/// Also forbids the blocks of other materials and types than these. An empty list allows all.
FullLevelOptions restricted_to(FullLevelOptions options, const std::vector<Material>& materials,
                               const std::vector<Type>& types = {});

/// The options of level `index` among `count`: with a ramp, its own part of the win rates.
FullLevelOptions on_ramp(FullLevelOptions options, size_t index, size_t count);

/// A whole number within `range`, of at most `most`. Throws a UsageError about `what` if there is none.
int draw_count(const Range& range, int most, std::string_view what, Random& random);

/// Gives each forbidden block another material. False if some block has none.
bool avoid_forbidden(Objects& objects, const Forbidden& forbidden, Random& random);
/// The same with only these materials, or all if there are none.
bool avoid_forbidden(Objects& objects, const Forbidden& forbidden, const std::vector<Material>& materials,
                     Random& random);

/// The spare birds of easy, normal or hard. Throws a UsageError.
int spare_birds_for(std::string_view difficulty);

}  // namespace roost
