#pragma once

#include <array>
#include <vector>

#include "decoding/picture.h"
#include "level/geometry.h"

namespace roost::stable {

/// What the search should cover, in the world's units, so that the cell size does not matter to it.
class Target {
 public:
  /// Areas of wood, stone and ice, and last of the room that pigs and other ornaments need.
  using Areas = std::array<float, 4>;

  explicit Target(const Picture& picture);
  /// The silhouette of `blocks`, and room for `ornaments`.
  Target(const Objects& blocks, const Objects& ornaments);

  /// The areas within a rectangle, exact to fractions of a cell.
  [[nodiscard]] Areas areas(float left, float bottom, float right, float top) const;
  /// What a block in that rectangle adds to the match. Raising the sum of gains raises the intersection over
  /// union; a small price for each block, and for mixed materials under it, favours the blocks that were
  /// meant.
  [[nodiscard]] float gain(float left, float bottom, float right, float top) const;
  [[nodiscard]] Material material(float left, float bottom, float right, float top) const;

  /// The centres of the cells that hold blocks.
  [[nodiscard]] const std::vector<Point>& cells() const { return cells_; }
  /// The x of the vertical axis about which the target is nearly symmetric, if there is one.
  [[nodiscard]] std::optional<float> axis() const { return axis_; }
  /// Whether it is a picture, and so nearly symmetric that what is built should be exactly so.
  [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }
  /// That of the blocks which it was made from.
  [[nodiscard]] GameBuild game() const { return game_; }

  /// From now on a hollow block gains nothing, as its hole would show where the target has none.
  void forbid_holes() { forbids_holes_ = true; }
  [[nodiscard]] bool forbids(int shape) const {
    return forbids_holes_ && shape >= 0 && shapes()[shape].type == Type::SquareHole;
  }

 private:
  /// `labels` are of the visual family; `corner` is the bottom left one.
  void build(const Labels& labels, Point corner, Point cell);
  [[nodiscard]] Areas below_and_left(float x, float y) const;

  /// Summed areas; row 0 is the bottom edge.
  Grid<Areas> table_;
  float left_ = 0;
  float bottom_ = 0;
  float columns_per_unit_ = 1;
  float rows_per_unit_ = 1;
  std::vector<Point> cells_;
  std::optional<float> axis_;
  bool is_symmetric_ = false;
  GameBuild game_ = GameBuild::Original;
  bool forbids_holes_ = false;
};

}  // namespace roost::stable
