#pragma once

#include <vector>

#include "builder/pieces.h"
#include "level/geometry.h"

namespace roost::architect {

using builder::Span;

/// Where the centre of a moving shape must be for it to overlap a fixed one: their Minkowski difference.
class Contact {
 public:
  /// `moving` is given around its centre.
  Contact(const Polygon& fixed, const Polygon& moving);

  /// Along x.
  [[nodiscard]] Span reach() const { return reach_; }
  /// For an x within the reach: the height of the centre when the shape lies on the fixed one, and when it
  /// meets it from below.
  [[nodiscard]] double above(double x) const;
  [[nodiscard]] double below(double x) const;
  /// How deep they overlap. It is negative if they do not.
  [[nodiscard]] double depth(Point centre) const;

 private:
  /// The difference lies where normal · point ≤ limit.
  struct Side {
    Point normal;
    double limit;
  };

  std::vector<Side> sides_;
  Span reach_;
};

}  // namespace roost::architect
