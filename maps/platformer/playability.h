#pragma once

#include "maps/platformer/stage.h"

namespace roost {

/// The rightmost surface that a player reaches from the lowest one of the first column. A jump goes up to 4
/// cells straight up, then up to 5 sideways (3 from the highest), then straight down, all through free cells.
GridCell farthest_foothold(const Stage& stage);
inline bool can_be_completed(const Stage& stage) {
  return farthest_foothold(stage).column == stage.width - 1;
}

struct StageMetrics {
  /// 1 / (1 + the mean distance, in cells, of the surfaces from the straight line that fits them best).
  double linearity = 0;
  /// 1 - the gaps, enemies and cannons in every five columns; at least 0.
  double leniency = 0;
  /// Surfaces in each column.
  double density = 0;
};

StageMetrics measure_stage(const Stage& stage);

}  // namespace roost
