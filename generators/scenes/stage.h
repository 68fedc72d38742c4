#pragma once

#include "generators/scenes/mason.h"

namespace roost::scenes {

/// A scene while it is laid out from left to right: its terrain, and what stands on it. Heights count from
/// the ground.
class Stage {
 public:
  /// Places the sling, on a mound or not, and the open land before it.
  Stage(const Palette& palette, Random& stream);

  /// These go on from where the land ends.
  void flat(double width);
  void slope(double width, double to);
  void cliff(double to) { height_ = to; }
  /// Flat land with a cave in it.
  void hollow(double width, double floor, double ceiling);
  /// Flat land with a building on it.
  void place(const Building& built, double margin = 0.15);
  /// Up or down to that height, by a slope or in steps.
  void climb(double to);
  /// Ends the land at the back.
  void close();

  /// Rock that need not rest on anything.
  void rock(const Box& box);
  void add(const Building& built, double x, double height) { all_.include(built, {x, kGroundY + height}); }

  [[nodiscard]] Mason mason() const { return {palette_, random}; }
  [[nodiscard]] double x() const { return x_; }
  [[nodiscard]] double height() const { return height_; }
  [[nodiscard]] Point slingshot() const { return slingshot_; }
  [[nodiscard]] Building& built() { return all_; }
  [[nodiscard]] const Objects& platforms() const { return platforms_; }

  Random& random;

 private:
  Palette palette_;
  Building all_;
  Objects platforms_;
  Point slingshot_;
  double x_ = 0;
  double height_ = 0;
};

}  // namespace roost::scenes
