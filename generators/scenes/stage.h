#pragma once

#include "generators/scenes/mason.h"

namespace roost::scenes {

/// A scene while it is laid out from left to right: its terrain, and what stands on it. Heights count from
/// the lowest land.
class Stage {
 public:
  /// For a puzzle: places the sling, on a mound or not, and a short stretch of open land before it.
  Stage(const Palette& palette, Random& stream);
  /// An empty one that starts at `x`. Its lowest land is `bedrock` above the ground.
  Stage(const Palette& palette, Random& stream, double x, double bedrock)
      : random(stream), palette_(palette), x_(x), bedrock_(bedrock) {}

  /// Another empty one of the same kind, to be appended to this one.
  [[nodiscard]] Stage blank() const { return {palette_, random, 0, bedrock_}; }
  void append(const Stage& site);
  /// Starts the land with the sling, at the present height.
  void place_sling();

  /// These go on from where the land ends.
  void flat(double width);
  void slope(double width, double to);
  void cliff(double to) { height_ = to; }
  /// Flat land with a cave in it.
  void hollow(double width, double floor, double ceiling);
  /// Flat land with a building on it.
  void place(const Building& built, double margin = 0.15);
  /// A slope of so many degrees, upwards if they are positive, with a building on it.
  void place_aslant(const Building& built, double degrees);
  /// Up or down to that height, by a slope or in steps.
  void climb(double to);

  /// Rock that need not rest on anything.
  void rock(const Box& box);
  void add(const Building& built, double x, double height) {
    all_.include(built, {x, kGroundY + bedrock_ + height});
  }

  [[nodiscard]] Mason mason() const { return {palette_, random}; }
  [[nodiscard]] Material material(Role role) const { return palette_[static_cast<size_t>(role)]; }
  [[nodiscard]] double x() const { return x_; }
  [[nodiscard]] double height() const { return height_; }
  [[nodiscard]] Point slingshot() const { return slingshot_; }
  [[nodiscard]] Building& built() { return all_; }
  [[nodiscard]] const Building& built() const { return all_; }
  [[nodiscard]] const Objects& platforms() const { return platforms_; }

  Random& random;

 private:
  void join(Box whole);

  Palette palette_;
  Building all_;
  Objects platforms_;
  Point slingshot_;
  double x_ = 0;
  double height_ = 0;
  double bedrock_ = 0;
};

}  // namespace roost::scenes
