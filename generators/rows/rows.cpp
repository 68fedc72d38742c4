#include "generators/rows/rows.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "generators/finishing.h"
#include "generators/materials.h"
#include "generators/pigs.h"
#include "generators/rows/supports.h"
#include "physics/equilibrium.h"

namespace roost {
namespace {

/// The largest structures in the thesis's training levels.
constexpr double kUsualMaxWidth = 6.4;
constexpr double kUsualMaxHeight = 5.5;
/// Narrower ones are rare there.
constexpr double kUsualMinWidth = 2.9;
constexpr double kRowsMargin = 0.05;

/// Long shapes fit under a row less often than short ones, so they are tried more often.
constexpr ShapeWeights kRowsWeights = {5, 9, 12, 6, 3, 8, 5, 12, 6, 20, 5, 18, 2};

Row peak_row(const ShapeWeights& weights, int max_peaks, Random& random) {
  Row row{static_cast<int>(random.weighted(weights)), {}};
  // The lower of two draws favours few peaks.
  const int peaks = std::min(random.integer(1, max_peaks), random.integer(1, max_peaks));
  const double spacing = shapes()[row.shape].width + 0.01 * random.integer(10, 90);
  for (int i = 0; i < peaks; ++i) row.xs.push_back((i - (peaks - 1) / 2.0) * spacing);
  return row;
}

std::optional<Row> next_row(const Row& above, ShapeWeights weights, Random& random) {
  while (std::any_of(weights.begin(), weights.end(), [](double weight) { return weight > 0; })) {
    const size_t shape = random.weighted(weights);
    const std::vector<Row> rows = support_rows(above, static_cast<int>(shape));
    if (!rows.empty()) {
      // Ways that spread are preferred; otherwise most structures are thin columns.
      std::vector<double> spreads;
      spreads.reserve(rows.size());
      for (const Row& row : rows) spreads.push_back(std::pow(row.width(), 3));
      return rows[random.weighted(spreads)];
    }
    weights[shape] = 0;
  }
  return std::nullopt;
}

bool is_sound(const Objects& blocks) {
  std::vector<Box> boxes;
  for (const Object& block : blocks) {
    const Box box = bounds(block);
    for (const Box& other : boxes) {
      if (std::abs(other.centre().y - block.y) < 0.05 && separation(box, other) < 0.02) return false;
    }
    boxes.push_back(box);
  }
  return in_equilibrium(std::move(boxes), kRowsMargin);
}

/// Swaps some blocks, each with its mirror image, for others of the same height.
void swap_blocks(Objects& blocks, const ShapeWeights& weights, double max_width, Random& random) {
  constexpr double kSwapChance = 0.15;
  for (size_t i = 0; i < blocks.size(); ++i) {
    const Object old = blocks[i];
    if (old.x < -1e-6 || !random.chance(kSwapChance)) continue;
    ShapeWeights same_height = weights;
    for (int shape = 0; shape < kShapeCount; ++shape) {
      if (std::abs(shapes()[shape].height - bounds(old).height()) > 1e-6) same_height[shape] = 0;
    }
    const auto shape = static_cast<int>(random.weighted(same_height));
    Objects swapped = blocks;
    for (Object& block : swapped) {
      if (block.y == old.y && std::abs(std::abs(block.x) - old.x) < 1e-6) {
        block = make_block(shape, block.material, block.x, block.y);
      }
    }
    if (bounds(swapped).width() <= max_width && is_sound(swapped)) blocks = std::move(swapped);
  }
}

bool is_unconstrained(const BaselineOptions& options) {
  const Controls& controls = options.controls;
  return controls.width == Range{} && controls.height.high > 3 && controls.blocks.high > 15 &&
         options.block_types.empty();
}

}  // namespace

Objects rows_structure(const BaselineOptions& options, Random& random) {
  constexpr size_t kMostBlocks = 500;
  const Controls& controls = options.controls;
  const ShapeWeights weights = only_of(options.block_types, kRowsWeights);
  const double max_width = size_limit(controls.width, kUsualMaxWidth, random);
  const double usual_height = std::min(kUsualMaxHeight, random.uniform(2.5, 8.5));
  const double max_height = size_limit(controls.height, usual_height, random);

  std::vector<Row> rows;
  double height = 0;
  size_t count = 0;
  for (std::optional<Row> row = peak_row(weights, options.max_peaks, random); row;
       row = next_row(rows.back(), weights, random)) {
    height += shapes()[row->shape].height;
    count += row->xs.size();
    if (height > max_height || row->width() > max_width || static_cast<double>(count) > controls.blocks.high)
      break;
    if (count > kMostBlocks) return {};
    rows.push_back(*row);
  }
  Objects structure = stack_rows(rows);
  if (rows.size() < 2 || !is_sound(structure)) return {};
  if (is_unconstrained(options) && (rows.size() < 3 || bounds(structure).width() < kUsualMinWidth)) return {};
  swap_blocks(structure, weights, max_width, random);
  assign_materials(structure, options, random);
  const size_t blocks = structure.size();
  const int pigs = pig_count(controls.pigs, random);
  place_pigs(structure, pigs, std::isinf(controls.height.high) ? max_height + 0.1 : controls.height.high,
             random);
  return pigs > 0 && structure.size() == blocks ? Objects{} : structure;
}

}  // namespace roost
