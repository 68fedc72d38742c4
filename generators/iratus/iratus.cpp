#include "generators/iratus/iratus.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "generators/finishing.h"
#include "generators/iratus/free_spots.h"
#include "generators/materials.h"
#include "generators/pigs.h"
#include "generators/rows/supports.h"

// The rules, as worked out from the published training levels:
// - A structure starts with one to five peaks, and is at most 6 units wide and 5 high.
// - Each row has one shape, and holds both ends of every block above it. No blocks are swapped.
// - Each block draws its own material.
// - One to five pigs stand on blocks or on the ground. TNT goes into some of the places that are left.
namespace roost {
namespace {

constexpr double kIratusWidth = 6;
constexpr double kIratusHeight = 5;
constexpr ShapeWeights kIratusWeights = {10, 10, 10, 5, 2, 5, 5, 10, 5, 16, 4, 16, 2};
/// Lengths that differ by less are equal.
constexpr double kFlush = 1e-6;

bool holds_both_ends(const Row& above, const Row& supports) {
  const double width = shapes()[supports.shape].width;
  const auto collide = [&](double left, double right) { return right - left < width - kFlush; };
  if (std::ranges::adjacent_find(supports.xs, collide) != supports.xs.end()) return false;
  const auto is_held = [&](double end) {
    return std::ranges::any_of(supports.xs,
                               [&](double x) { return std::abs(x - end) <= width / 2 + kFlush; });
  };
  const double half = shapes()[above.shape].width / 2;
  return std::ranges::all_of(above.xs, [&](double x) { return is_held(x - half) && is_held(x + half); });
}

/// One gap lies between all peaks, but two that flank the axis are both that far from it.
Row spaced_peaks(const ShapeWeights& weights, int max_peaks, Random& random) {
  Row row{static_cast<int>(random.weighted(weights)), {}};
  const int peaks = random.integer(1, max_peaks);
  const double gap = 0.01 * random.integer(10, 50);
  for (int i = 0; i < peaks; ++i) {
    const double place = i - (peaks - 1) / 2.0;
    row.xs.push_back(place * (shapes()[row.shape].width + gap) +
                     (peaks % 2 == 0 ? std::copysign(gap / 2, place) : 0));
  }
  return row;
}

std::optional<Row> row_under(const Row& above, ShapeWeights weights, Random& random) {
  // The thinnest support is then flush with the edge, and wider ones stand out.
  constexpr SupportRule kRule{0.11, holds_both_ends};
  while (std::ranges::max(weights) > 0) {
    const size_t shape = random.weighted(weights);
    const std::vector<Row> ways = support_rows(above, static_cast<int>(shape), kRule);
    if (!ways.empty()) return random.pick(ways);
    weights[shape] = 0;
  }
  return std::nullopt;
}

}  // namespace

Objects iratus_structure(const BaselineOptions& options, Random& random) {
  constexpr double kMostBlocks = 500;
  const Controls& controls = options.controls;
  const ShapeWeights weights = only_of(options.block_types, kIratusWeights);
  const double max_width = size_limit(controls.width, kIratusWidth, random);
  const double max_height = size_limit(controls.height, kIratusHeight, random);

  std::vector<Row> rows;
  double height = 0;
  double blocks = 0;
  for (std::optional<Row> row = spaced_peaks(weights, options.max_peaks, random); row;
       row = row_under(rows.back(), weights, random)) {
    height += shapes()[row->shape].height;
    blocks += static_cast<double>(row->xs.size());
    if (height > max_height + kFlush || row->width() > max_width + kFlush ||
        blocks > std::min(controls.blocks.high, kMostBlocks))
      break;
    rows.push_back(*row);
  }
  if (rows.empty()) return {};
  Objects structure = stack_rows(rows);
  BaselineOptions colouring = options;
  if (options.material_rule == MaterialRule::Mixed) colouring.material_rule = MaterialRule::Random;
  assign_materials(structure, colouring, random);

  FreeSpots spots(structure, kGroundY + controls.height.high);
  for (int pigs = pig_count(controls.pigs == Range{} ? Range{1, 5} : controls.pigs, random); pigs > 0;
       --pigs) {
    const std::optional<Point> spot =
        spots.empty() ? spots.take_beside(max_width, random) : spots.take(random);
    if (!spot) return {};
    structure.push_back(make_pig(spot->x, spot->y));
  }
  constexpr double kTntChance = 0.3;
  while (options.own_tnt && !spots.empty()) {
    const Point spot = spots.take(random);
    if (random.chance(kTntChance))
      structure.push_back({.type = Type::Tnt, .material = Material::None, .x = spot.x, .y = spot.y});
  }
  return structure;
}

}  // namespace roost
