#pragma once

#include "level/geometry.h"
#include "physics/shot.h"

namespace roost::serve {

inline constexpr int kScreenHeight = 480;

/// How a level lies in the agents' window. Pixels count from the top left.
///
/// Agents take their scale from the sling's box, as its width plus its height. So that sum is a whole number
/// at every scale, and the box's corner is on a whole pixel.
class Screen {
 public:
  /// The game's usual view, in a window so many pixels wide, if the level fits that. Otherwise the view
  /// moves, and then shrinks.
  Screen(const Level& level, int width);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] Point pixel(Point place) const;
  /// The part of the world that is shown.
  [[nodiscard]] Box view() const;
  /// In pixels: bottom left, top left, top right and bottom right.
  [[nodiscard]] std::vector<Point> sling_box() const;
  /// What letting go at that pixel does, with a tap after so many milliseconds.
  [[nodiscard]] Shot shot(Point release, int tap) const;

 private:
  [[nodiscard]] double scale() const;

  int width_;
  Point slingshot_;
  /// The width plus the height of the sling's box, and the pixel of its top left corner.
  int span_;
  Point corner_;
};

}  // namespace roost::serve
