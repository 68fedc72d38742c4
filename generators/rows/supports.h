#pragma once

#include <vector>

#include "level/geometry.h"

namespace roost {

/// Blocks of one shape, side by side.
struct Row {
  int shape = 0;
  /// The centres, ascending.
  std::vector<double> xs;

  [[nodiscard]] double width() const;
};

/// Every valid way to carry `above` on blocks of `shape`. The row is divided into subsets of neighbours, at
/// each gap size that occurs, and each subset gets a support under its middle, at its edges, or both.
/// A way is valid if no supports overlap and every block above is held.
std::vector<Row> support_rows(const Row& above, int shape);

/// Where the generators of rows differ.
struct SupportRule {
  /// How far inside the edge of its subset a support's centre lies.
  double inset;
  bool (*is_valid)(const Row& above, const Row& supports);
};
std::vector<Row> support_rows(const Row& above, int shape, const SupportRule& rule);

/// Wooden blocks on the ground, from rows that are given from the top down.
Objects stack_rows(const std::vector<Row>& rows);

}  // namespace roost
