#pragma once

#include <optional>
#include <vector>

#include "core/random.h"
#include "level/geometry.h"

namespace roost {

/// The centres at which a pig or a box of TNT has room in a structure: over the middle of a block, over the
/// outer thirds of a long one, and on the ground between the lowest blocks.
class FreeSpots {
 public:
  /// Nothing that is placed reaches above `ceiling`.
  FreeSpots(const Objects& blocks, double ceiling);

  [[nodiscard]] bool empty() const { return on_blocks_.empty() && on_ground_.empty(); }
  /// Draws one, and gives up those that are too near it. There must be one left.
  Point take(Random& random);
  /// For a structure that is full: a place on the ground beside it, within `width` about its axis.
  std::optional<Point> take_beside(double width, Random& random);

 private:
  [[nodiscard]] bool has_room(Point centre) const;
  Point occupy(Point centre);

  double ceiling_;
  std::vector<Box> occupied_;
  std::vector<Point> on_blocks_;
  std::vector<Point> on_ground_;
};

}  // namespace roost
