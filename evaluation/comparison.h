#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evaluation/summary.h"
#include "render/image.h"

namespace roost {

/// Levels that are compared as a whole with others.
struct LevelSet {
  std::string name;
  std::vector<Objects> levels;
  /// Has every level's metadata, and its stability if that was simulated.
  Summary summary;
};

/// Two silhouettes that overlap by this much count as the same structure.
inline constexpr double kCopyOverlap = 0.9;

struct Novelty {
  /// Each level's highest overlap with any training structure.
  Moments nearest;
  /// The levels for which that reaches kCopyOverlap.
  Share copies;
};

struct SetProfile {
  /// The share of levels whose silhouette no earlier one has.
  Share distinct;
  /// The mean number in a level.
  std::array<double, kBlockTypeCount> by_type{};
  std::optional<Novelty> novelty;
};

/// Silhouettes are taken on 0.07 cells, centred and on the ground. With no `training` there is no novelty.
SetProfile profile_of(const LevelSet& set, const std::vector<Objects>& training, int jobs);

/// The mean, over the features, of the earth mover's distance between the two sets' values, in standard
/// deviations of both together. The features are width, height, density, blocks, pigs and the share of each
/// block type; those that never vary are left out. 0 means alike, and 1 is very different.
double feature_distance(const LevelSet& a, const LevelSet& b);

/// For each set, height over width and density over blocks, on shared axes.
Image render_expressive_range(const std::vector<LevelSet>& sets);

}  // namespace roost
