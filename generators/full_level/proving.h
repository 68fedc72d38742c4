#pragma once

#include <map>

#include "generators/full_level/full_level.h"

// The last steps of any whole level: its birds, its difficulty and its solution.
namespace roost {

/// Counts why the attempts at a level failed, for the error that ends them.
class Failures {
 public:
  /// False for an attempt without a cause, which succeeded.
  bool add(std::string_view cause);
  /// Such as "In 12 of them the level fell".
  [[nodiscard]] std::string commonest() const;

 private:
  std::map<std::string_view, int> counts_;
};

/// One that shows the sling and every object.
Camera camera_around(const Level& level);

/// Their number, if the options settle it.
std::optional<int> fixed_birds(const FullLevelOptions& options);

/// Gives it a solution that holds, if one is found for the birds that it has.
bool holds_with_own_birds(FullLevel& made, Random& random);

/// The pigs that a level starts with.
Range pig_range(const FullLevelOptions& options);

/// `made.level` must stand. Gives it birds and a solution that holds, and edits it if a win rate is wanted.
/// Returns why that failed, or nothing.
std::string_view prove(FullLevel& made, const FullLevelOptions& options, Random& random,
                       bool edit_blocks = true);

}  // namespace roost
