#include "evaluation/lookalikes.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/statistics.h"
#include "evaluation/level_features.h"
#include "generators/scenes/scenes.h"

namespace roost {

std::vector<std::vector<Level>> lookalike_scenes(const std::vector<Level>& levels, uint64_t seed, int jobs) {
  constexpr size_t kMostScenes = 4000;
  constexpr size_t kNearest = 12;
  std::vector<Level> scenes;
  std::vector<Features> features;
  std::vector<Moments> spreads(level_features({}).size());
  interleaved_in_order(
      std::min(100 * levels.size(), kMostScenes), jobs,
      [&](size_t i) { return composed_scene({.played = false}, {}, seed, i).level; },
      [&](size_t /*index*/, const Level& scene) {
        features.push_back(level_features(scenes.emplace_back(scene)));
        for (size_t k = 0; k < spreads.size(); ++k) spreads[k].add(features.back()[k].second);
      });
  std::vector<std::vector<Level>> found;
  for (const Level& level : levels) {
    const Features wanted = level_features(level);
    std::vector<std::pair<double, size_t>> distances;
    for (size_t i = 0; i < scenes.size(); ++i) {
      double distance = 0;
      for (size_t k = 0; k < spreads.size(); ++k)
        distance +=
            std::abs(features[i][k].second - wanted[k].second) / std::max(spreads[k].deviation(), 0.01);
      distances.emplace_back(distance, i);
    }
    std::ranges::sort(distances);
    found.emplace_back();
    for (size_t rank = 0; rank < kNearest; ++rank) found.back().push_back(scenes[distances[rank].second]);
  }
  return found;
}

}  // namespace roost
