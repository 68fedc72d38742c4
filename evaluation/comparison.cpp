#include "evaluation/comparison.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/parallel.h"
#include "encoding/silhouette.h"
#include "level/structures.h"
#include "render/charts.h"

namespace roost {
namespace {

Objects blocks_on_ground(Objects objects) {
  std::erase_if(objects, [](const Object& object) { return object.kind() != Kind::Block; });
  return grounded(objects);
}

/// The smallest canvas that holds them all, up to 35 units a side.
Raster canvas_for(const std::vector<Objects>& a, const std::vector<Objects>& b) {
  Raster raster{.width = 2, .height = 2};
  const auto cells = [](double length, double cell) {
    return 2 * static_cast<int>(std::min(length / cell / 2 + 1, 250.0));
  };
  for (const auto* levels : {&a, &b}) {
    for (const Objects& objects : *levels) {
      const Box box = bounds(blocks_on_ground(objects));
      raster.width = std::max(raster.width, cells(box.width(), raster.cell_width));
      raster.height = std::max(raster.height, cells(box.height(), raster.cell_height));
    }
  }
  return raster;
}

double nearest_overlap(const Silhouette& silhouette, const std::vector<Silhouette>& others) {
  double best = 0;
  for (const Silhouette& other : others) {
    // The overlap cannot exceed the ratio of the areas.
    if (std::min(silhouette.cells(), other.cells()) < best * std::max(silhouette.cells(), other.cells()))
      continue;
    best = std::max(best, silhouette.overlap(other));
  }
  return best;
}

/// One list of values for each feature.
std::vector<std::vector<double>> features_of(const LevelSet& set) {
  std::vector<std::vector<double>> features(5 + kBlockTypeCount);
  for (const Objects& objects : set.levels) {
    const Metadata metadata = describe(objects);
    std::vector<double> row = {metadata.width(), metadata.height(), metadata.density, 1.0 * metadata.blocks,
                               1.0 * metadata.pigs};
    for (const int count : metadata.by_type) row.push_back(1.0 * count / std::max(metadata.blocks, 1));
    for (size_t k = 0; k < row.size(); ++k) features[k].push_back(row[k]);
  }
  return features;
}

/// The area between the two cumulative distributions.
double earth_movers_distance(const std::vector<double>& a, const std::vector<double>& b) {
  std::vector<std::pair<double, double>> steps;
  steps.reserve(a.size() + b.size());
  for (const double value : a) steps.emplace_back(value, 1 / static_cast<double>(a.size()));
  for (const double value : b) steps.emplace_back(value, -1 / static_cast<double>(b.size()));
  std::sort(steps.begin(), steps.end());
  double area = 0;
  double lead = 0;
  for (size_t i = 0; i + 1 < steps.size(); ++i) {
    lead += steps[i].second;
    area += std::abs(lead) * (steps[i + 1].first - steps[i].first);
  }
  return area;
}

}  // namespace

SetProfile profile_of(const LevelSet& set, const std::vector<Objects>& training, int jobs) {
  const Raster raster = canvas_for(set.levels, training);
  std::vector<Silhouette> known;
  known.reserve(training.size());
  for (const Objects& objects : training) known.emplace_back(blocks_on_ground(objects), raster);

  SetProfile profile;
  Novelty novelty;
  std::unordered_set<uint64_t> seen;
  parallel_in_order(
      set.levels.size(), jobs,
      [&](size_t i) {
        const Silhouette silhouette(blocks_on_ground(set.levels[i]), raster);
        return std::pair(silhouette.hash(), nearest_overlap(silhouette, known));
      },
      [&](size_t i, const std::pair<uint64_t, double>& result) {
        profile.distinct.add(seen.insert(result.first).second);
        novelty.nearest.add(result.second);
        novelty.copies.add(result.second >= kCopyOverlap);
        const Metadata metadata = describe(set.levels[i]);
        for (size_t k = 0; k < profile.by_type.size(); ++k) {
          profile.by_type[k] += metadata.by_type[k] / static_cast<double>(set.levels.size());
        }
      });
  if (!training.empty()) profile.novelty = novelty;
  return profile;
}

double feature_distance(const LevelSet& a, const LevelSet& b) {
  const std::vector<std::vector<double>> first = features_of(a);
  const std::vector<std::vector<double>> second = features_of(b);
  Moments distance;
  for (size_t k = 0; k < first.size(); ++k) {
    Moments both;
    for (const double value : first[k]) both.add(value);
    for (const double value : second[k]) both.add(value);
    if (both.deviation() > 1e-9) distance.add(earth_movers_distance(first[k], second[k]) / both.deviation());
  }
  return distance.mean();
}

Image render_expressive_range(const std::vector<LevelSet>& sets) {
  std::vector<std::array<std::vector<Point>, 2>> points(sets.size());
  std::array<Axes, 2> axes = {{{"width", "height", {0, 0, 8, 8}}, {"blocks", "density", {0, 0, 80, 1}}}};
  for (size_t s = 0; s < sets.size(); ++s) {
    for (const Objects& objects : sets[s].levels) {
      const Metadata metadata = describe(objects);
      points[s][0].push_back({metadata.width(), metadata.height()});
      points[s][1].push_back({1.0 * metadata.blocks, metadata.density});
    }
    for (size_t plot = 0; plot < axes.size(); ++plot) {
      // A few outliers should not squeeze the rest.
      const Summary& summary = sets[s].summary;
      const auto reach = [](const Moments& values) {
        return std::ceil(values.mean() + 2.5 * values.deviation());
      };
      axes[plot].limits.include(plot == 0 ? Point{reach(summary.width), reach(summary.height)}
                                          : Point{reach(summary.blocks), 1});
    }
  }
  std::vector<Image> images;
  for (size_t plot = 0; plot < axes.size(); ++plot) {
    for (size_t s = 0; s < sets.size(); ++s)
      images.push_back(render_density(points[s][plot], axes[plot], sets[s].name));
  }
  return tile(images, static_cast<int>(sets.size()));
}

}  // namespace roost
