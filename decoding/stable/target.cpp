#include "decoding/stable/target.h"

#include <algorithm>
#include <cmath>

namespace roost::stable {
namespace {

bool holds_block(const Labels& labels, int row, int column) {
  return labels.inside(row, column) && labels.at(row, column) != 0 && labels.at(row, column) != kVisualPig;
}

/// The share of block cells whose mirror image is one too; mirrored columns add up to `column_sum`.
double mirrored_share(const Labels& labels, int column_sum) {
  int cells = 0;
  int matched = 0;
  for (int row = 0; row < labels.height; ++row) {
    for (int column = 0; column < labels.width; ++column) {
      if (!holds_block(labels, row, column)) continue;
      ++cells;
      matched += holds_block(labels, row, column_sum - column) ? 1 : 0;
    }
  }
  return cells == 0 ? 0 : static_cast<double>(matched) / cells;
}

}  // namespace

Target::Target(const Picture& picture) {
  Labels labels = picture.labels;
  if (picture.family != Family::Visual) {
    for (int i = 0; i < std::ssize(labels.cells); ++i) {
      uint8_t& label = labels.cells[i];
      const Material material = picture.material_under({i / labels.width, i % labels.width, 1, 1});
      if (label != 0)
        label = label == picture.planes.size() ? kVisualPig : block_label(Family::Visual, 0, material);
    }
  }
  const Raster& raster = picture.raster;
  build(labels, {raster.x_at(0), kGroundY}, {raster.cell_width, raster.cell_height});
  is_symmetric_ = mirrored_share(labels, labels.width - 1) >= 0.97;
}

Target::Target(const Objects& blocks, const Objects& ornaments) {
  constexpr double kFinestCell = 0.035;
  constexpr double kMostCellsPerSide = 1500;
  if (!blocks.empty()) game_ = blocks.front().game;
  Box box = bounds(blocks);
  box.include(bounds(ornaments));
  if (box.empty()) box = {0, 0, 0, 0};
  const double cell = std::max(kFinestCell, std::max(box.width(), box.height()) / kMostCellsPerSide);
  const Raster raster{cell, cell, static_cast<int>(box.width() / cell) + 2,
                      static_cast<int>(box.height() / cell) + 2};
  const Point offset{-box.centre().x, kGroundY - box.bottom};
  Labels labels(raster.height, raster.width);
  for (const Object& ornament : translated(ornaments, offset)) {
    for_each_dot(raster, ornament, [&](int row, int column) { labels.at(row, column) = kVisualPig; });
  }
  for (const Object& block : translated(blocks, offset)) {
    const auto label = static_cast<uint8_t>(1 + static_cast<int>(block.material) % kMaterialCount);
    for_each_dot(raster, block, [&](int row, int column) { labels.at(row, column) = label; });
  }
  build(labels, {raster.x_at(0) - offset.x, box.bottom}, {cell, cell});
}

void Target::build(const Labels& labels, Point corner, Point cell) {
  left_ = static_cast<float>(corner.x);
  bottom_ = static_cast<float>(corner.y);
  columns_per_unit_ = static_cast<float>(1 / cell.x);
  rows_per_unit_ = static_cast<float>(1 / cell.y);
  table_ = Grid<Areas>(labels.height + 1, labels.width + 1);
  // Cells are counted, and scaled only then, so that no rounding error adds up.
  std::vector<std::array<int, 4>> counts(static_cast<size_t>(labels.width));
  for (int up = 0; up < labels.height; ++up) {
    const int row = labels.height - 1 - up;
    std::array<int, 4> along{};
    for (int column = 0; column < labels.width; ++column) {
      if (const uint8_t label = labels.at(row, column); label != 0) ++along[label - 1];
      if (holds_block(labels, row, column)) {
        cells_.push_back({corner.x + (column + 0.5) * cell.x, corner.y + (up + 0.5) * cell.y});
      }
      for (size_t k = 0; k < along.size(); ++k) {
        counts[column][k] += along[k];
        table_.at(up + 1, column + 1)[k] = static_cast<float>(counts[column][k] * cell.x * cell.y);
      }
    }
  }
  constexpr double kNearlySymmetric = 0.8;
  if (mirrored_share(labels, labels.width - 1) >= kNearlySymmetric) {
    axis_ = static_cast<float>(corner.x + labels.width * cell.x / 2);
  }
}

inline Target::Areas Target::below_and_left(float x, float y) const {
  constexpr float kJustInside = 1e-3F;
  const float column =
      std::clamp((x - left_) * columns_per_unit_, 0.0F, static_cast<float>(table_.width - 1) - kJustInside);
  const float row =
      std::clamp((y - bottom_) * rows_per_unit_, 0.0F, static_cast<float>(table_.height - 1) - kJustInside);
  const Areas* lower = &table_.at(static_cast<int>(row), static_cast<int>(column));
  const Areas* upper = lower + table_.width;
  const float across = column - static_cast<float>(static_cast<int>(column));
  const float up = row - static_cast<float>(static_cast<int>(row));
  Areas sums;
  for (size_t k = 0; k < sums.size(); ++k) {
    const float low = lower[0][k] + (lower[1][k] - lower[0][k]) * across;
    const float high = upper[0][k] + (upper[1][k] - upper[0][k]) * across;
    sums[k] = low + (high - low) * up;
  }
  return sums;
}

Target::Areas Target::areas(float left, float bottom, float right, float top) const {
  const Areas a = below_and_left(right, top);
  const Areas b = below_and_left(left, top);
  const Areas c = below_and_left(right, bottom);
  const Areas d = below_and_left(left, bottom);
  Areas inside;
  for (size_t k = 0; k < inside.size(); ++k) inside[k] = (a[k] - b[k]) - (c[k] - d[k]);
  return inside;
}

float Target::gain(float left, float bottom, float right, float top) const {
  // At an overlap of v, covering air costs v times what covering the target earns.
  constexpr float kAirPrice = 0.85F;
  constexpr float kBlockPrice = 0.012F;
  constexpr float kMixPrice = 0.15F;
  const Areas inside = areas(left, bottom, right, top);
  const float covered = inside[0] + inside[1] + inside[2];
  const float other_materials = covered - std::max({inside[0], inside[1], inside[2]});
  const float air = (right - left) * (top - bottom) - covered;
  return covered - kAirPrice * air - kMixPrice * other_materials - inside[3] - kBlockPrice;
}

Material Target::material(float left, float bottom, float right, float top) const {
  // A prop that stands in the air takes the material of what is around it.
  for (const float reach : {0.0F, 0.3F, 1e3F}) {
    const Areas inside = areas(left - reach, bottom - reach, right + reach, top + reach);
    const auto* most = std::max_element(inside.begin(), inside.begin() + kMaterialCount);
    if (*most > 0.005F) return static_cast<Material>(most - inside.begin());
  }
  return Material::Wood;
}

}  // namespace roost::stable
