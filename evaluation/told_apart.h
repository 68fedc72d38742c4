#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/json.h"
#include "core/statistics.h"
#include "level/level.h"

namespace roost {

inline constexpr size_t kFewestToTellApart = 10;
/// More would narrow the interval little, and make figures of large and small sets harder to compare.
inline constexpr size_t kMostToTellApart = 2000;

/// A feature in which two sets differ.
struct Giveaway {
  std::string feature;
  /// How often the best threshold on this feature alone names the right set.
  double accuracy = 0;
  std::array<double, 2> means{};
};

struct ToldApart {
  /// The structures whose set was named rightly: 0.5 of them if the sets are alike, and all if they differ.
  Share right;
  /// The five that say most, best first. Empty if the interval of `right` reaches down to 0.5.
  std::vector<Giveaway> giveaways;
};

/// Cross-validates a random forest (100 trees, five folds) on the `geometric_features` of equally many
/// structures from each set. None if a set is too small. The result does not depend on `jobs`.
std::optional<ToldApart> told_apart(const std::vector<Objects>& a, const std::vector<Objects>& b,
                                    int jobs = 0);

/// The same for whole levels, with their design traits, terrain, sling and birds too.
std::optional<ToldApart> levels_told_apart(const std::vector<Level>& a, const std::vector<Level>& b,
                                           int jobs = 0);

Json to_json(const ToldApart& result);
std::string to_text(const ToldApart& result);

}  // namespace roost
