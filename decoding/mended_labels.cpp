#include "decoding/mended_labels.h"

#include <algorithm>
#include <utility>

#include "decoding/confidence.h"

namespace roost {
namespace {

class Mender {
 public:
  explicit Mender(const Picture& picture)
      : picture_(picture),
        pig_(pig_label(picture.family)),
        labels_(picture.raster.height, picture.raster.width),
        prop_width_(shape_cells(picture.raster, *shape_of({Type::SquareTiny})).width) {}

  void add_block(const Pick& pick) {
    const CellBox& cells = pick.cells;
    const int below = cells.row + cells.height;
    const int right = cells.column + cells.width;
    const bool held_left = has_block(below, cells.column, cells.column + cells.width / 2);
    const bool held_right = has_block(below, right - cells.width / 2, right);
    const uint8_t label = block_label(picture_.family, pick.shape, pick.material);
    if (!held_left || !held_right) {
      const Shape& shape = shapes()[pick.shape];
      if (shape.width * shape.height < kSmallArea && !is_loaded(cells)) return;
      if (shape.width < kNarrow && !held_left && !held_right) {
        prop(below, cells.column + (cells.width - prop_width_) / 2, label);
      } else {
        if (!held_left) prop(below, cells.column, label);
        if (!held_right) prop(below, right - prop_width_, label);
      }
    }
    paint(cells, label);
  }

  /// It rises out of blocks, and then falls onto one. True if it stays.
  bool add_pig(CellBox cells, bool at_any_cost) {
    const int drawn_row = cells.row;
    const auto is_free = [&](int row) {
      return !has_anything({row, cells.column, cells.height, cells.width});
    };
    cells.row = std::min(cells.row, labels_.height - cells.height);
    while (cells.row > 0 && !is_free(cells.row)) --cells.row;
    while (cells.row + cells.height < labels_.height && is_free(cells.row + 1)) ++cells.row;
    const int middle = cells.column + cells.width / 2;
    const int below = cells.row + cells.height;
    const bool held_left = has_block(below, cells.column, middle);
    const bool held_right = has_block(below, middle, cells.column + cells.width);
    if (held_left != held_right) cells.column += (held_left ? -1 : 1) * (cells.width / 4);
    if (!at_any_cost && (std::abs(cells.row - drawn_row) > cells.height || !(held_left || held_right)))
      return false;
    paint(cells, pig_);
    return true;
  }

  void shelter_a_pig() {
    CellBox cells = pig_cells(picture_.raster);
    std::optional<CellBox> best;
    int strongest = -1;
    for (cells.row = labels_.height - cells.height; cells.row > 0; --cells.row) {
      for (cells.column = 0; cells.column + cells.width <= labels_.width; ++cells.column) {
        const int middle = cells.column + cells.width / 2;
        const int below = cells.row + cells.height;
        if (!has_block(below, cells.column, middle) || !has_block(below, middle, cells.column + cells.width))
          continue;
        bool has_roof = false;
        for (int row = 0; row < cells.row; ++row)
          has_roof = has_roof || (has_block(row, middle - 1, middle) && has_block(row, middle, middle + 1));
        if (!has_roof) continue;
        if (labels_.at(cells.row, middle) == pig_) return;
        // A pig is a little larger than its cells.
        if (has_anything({cells.row - 1, cells.column - 1, cells.height + 1, cells.width + 2})) continue;
        int strength = 0;
        for (int i = 0; i < cells.height * cells.width; ++i)
          strength += picture_.planes.back().at(cells.row + i / cells.width, cells.column + i % cells.width);
        if (std::exchange(strongest, std::max(strongest, strength)) < strength) best = cells;
      }
    }
    if (best) paint(*best, pig_);
  }

  Labels take() && { return std::move(labels_); }

 private:
  /// In square units, and in units.
  static constexpr double kSmallArea = 0.1;
  static constexpr double kNarrow = 1;

  /// The ground counts.
  [[nodiscard]] bool has_block(int row, int first, int end) const {
    for (int column = first; column < end; ++column) {
      if (row >= labels_.height ||
          (labels_.inside(row, column) && labels_.at(row, column) != 0 && labels_.at(row, column) != pig_))
        return true;
    }
    return false;
  }

  [[nodiscard]] bool has_anything(const CellBox& cells) const {
    for (int i = 0; i < cells.height * cells.width; ++i) {
      const int row = cells.row + i / cells.width;
      const int column = cells.column + i % cells.width;
      if (labels_.inside(row, column) && labels_.at(row, column) != 0) return true;
    }
    return false;
  }

  [[nodiscard]] bool is_loaded(const CellBox& cells) const {
    for (int column = cells.column; column < cells.column + cells.width; ++column) {
      if (labels_.inside(cells.row - 1, column) && picture_.is_block(cells.row - 1, column)) return true;
    }
    return false;
  }

  void prop(int top, int column, uint8_t label) {
    int end = top;
    while (!has_block(end, column, column + prop_width_)) ++end;
    paint({top, column, end - top, prop_width_}, label);
  }

  void paint(const CellBox& cells, uint8_t label) {
    for (int i = 0; i < cells.height * cells.width; ++i) {
      const int row = cells.row + i / cells.width;
      const int column = cells.column + i % cells.width;
      if (labels_.inside(row, column) && (label != pig_ || labels_.at(row, column) == 0))
        labels_.at(row, column) = label;
    }
  }

  const Picture& picture_;
  uint8_t pig_;
  Labels labels_;
  int prop_width_;
};

}  // namespace

Labels mended_labels(const Picture& picture, bool needs_pig, bool needs_shelter) {
  constexpr double kHalfDrawn = 0.35;
  Mender mender(picture);
  std::vector<Pick> blocks = select_blocks(picture, {});
  std::ranges::stable_sort(blocks, std::greater(),
                           [](const Pick& pick) { return pick.cells.row + pick.cells.height; });
  for (const Pick& block : blocks) mender.add_block(block);
  bool has_pig = false;
  for (const Pick& pig : select_pigs(picture, false, kHalfDrawn))
    has_pig |= mender.add_pig(pig.cells, needs_pig && !has_pig);
  if (needs_pig && !has_pig && picture.pig_trace) {
    const auto [row, column, height, width] = pig_cells(picture.raster);
    mender.add_pig(
        {picture.pig_trace->row - height / 2, picture.pig_trace->column - width / 2, height, width}, true);
  }
  if (needs_shelter) mender.shelter_a_pig();
  return std::move(mender).take();
}

}  // namespace roost
