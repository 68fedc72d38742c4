#pragma once

#include <vector>

#include "builder/architect/question.h"
#include "level/level.h"

namespace roost::architect {

/// A platform as the architect places it: by the two ends of its top, and its depth below that.
struct Slab {
  Point left;
  Point right;
  double depth = 0;

  [[nodiscard]] bool is_flat() const { return left.y == right.y; }
};

Slab slab_of(const Object& platform);
Object platform_of(const Slab& slab);

/// The trait of a place along the plot.
Trait along_plot(double x);

/// The platforms so far, and the questions about the next one and about the sling.
class Terrain {
 public:
  void add(const Slab& slab);
  /// The right end of all platforms.
  [[nodiscard]] double frontier() const { return frontier_; }

  /// For the topics from Left to Depth. `begun` has the earlier answers.
  [[nodiscard]] Question ask(Topic topic, const Slab& begun, bool described) const;
  [[nodiscard]] Question ask_sling_x() const;
  [[nodiscard]] Question ask_sling_y(double x) const;

 private:
  /// The highest top there, or the ground.
  [[nodiscard]] double surface(double x) const;
  [[nodiscard]] std::vector<double> ends(double Point::*axis) const;
  void ask_left(Question& question) const;
  void ask_height(Question& question, const Slab& begun) const;
  void ask_right(Question& question, const Slab& begun) const;
  void ask_depth(Question& question, const Slab& begun) const;

  static constexpr Slab kNone{{-20, kGroundY}, {-19, kGroundY}, 0};

  std::vector<Slab> slabs_;
  Slab last_ = kNone;
  Slab last_slope_ = kNone;
  double frontier_ = kNone.right.x;
};

}  // namespace roost::architect
