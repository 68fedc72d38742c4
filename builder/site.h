#pragma once

#include <vector>

#include "builder/pieces.h"
#include "level/geometry.h"

namespace roost::builder {

/// Centres lie within this distance of x = 0.
inline constexpr double kReach = 5.12;
/// Tops that differ by no more make one floor.
inline constexpr double kFloorSlack = 0.03;

/// Something that takes up room.
struct Solid {
  Box box;
  /// Where things can rest on it; empty for what bears nothing.
  Span face;
  /// Whether it is the ground or a platform.
  bool fixed = false;
  /// Whether a block rests on it.
  bool covered = false;

  [[nodiscard]] bool bears() const { return face.right > face.left; }
  [[nodiscard]] double x() const { return (box.left + box.right) / 2; }
};

/// A structure in the making, about x = 0 and from kGroundY up.
class Site {
 public:
  /// `ground` is lower for a structure that stands on platforms.
  explicit Site(double ground = kGroundY);

  void add(const Step& step);
  /// For what is there already and no step can have placed. It counts, but only a platform bears.
  void add_obstacle(const Object& object);
  /// Materials are chosen once the step is placed.
  void paint_last(int paint) { steps_.back().paint = paint; }

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] const std::vector<Solid>& solids() const { return solids_; }
  /// Around all that is not fixed.
  [[nodiscard]] const Box& extent() const { return extent_; }
  [[nodiscard]] double height() const { return extent_.empty() ? 0 : extent_.top - kGroundY; }
  [[nodiscard]] Phase phase() const { return steps_.empty() ? Phase::Blocks : phase_of(steps_.back().move); }
  /// The objects of a phase so far.
  [[nodiscard]] int count(Phase phase) const { return counts_[static_cast<size_t>(phase)]; }
  [[nodiscard]] int irregular() const { return irregular_; }

 private:
  void tally(Type type, const Box& box);

  std::vector<Step> steps_;
  std::vector<Solid> solids_;
  Box extent_;
  std::array<int, 3> counts_{};
  int irregular_ = 0;
};

/// The room that a piece takes.
inline Box box_of(const Piece& piece, double x, double floor) {
  return {x - piece.width / 2, floor, x + piece.width / 2, floor + piece.height};
}

}  // namespace roost::builder
