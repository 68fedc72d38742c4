#pragma once

#include <cmath>
#include <vector>

#include "builder/architect/contact.h"
#include "builder/architect/forms.h"

namespace roost::architect {

/// The stretch of ground on which levels are built.
inline constexpr Span kPlot{-14, 22};

/// The ground, a platform or an object, with what has been put on it.
struct Body {
  Object object;
  Polygon shape;
  Box box;
  /// Its form, or one of the three below.
  int kind = 0;
  size_t bearer = 0;
  int loads = 0;
  int pigs = 0;
  /// From the left end of what lies on its top to the right end. It is empty if left > right.
  Span covered{HUGE_VAL, -HUGE_VAL};
  /// Above the middle of its top.
  double headroom = HUGE_VAL;
};
inline constexpr int kGroundKind = kFormCount;
inline constexpr int kFlatKind = kFormCount + 1;
inline constexpr int kSlopeKind = kFormCount + 2;

/// Where an object has room, and lies on a given bearer. It need not be in balance there.
struct Spot {
  Point centre;
  /// Of all that it touches from above.
  Span support{HUGE_VAL, -HUGE_VAL};
  int supports = 0;
  /// The free space around it. `drop` is to the nearest thing below that it does not touch.
  double room_left = HUGE_VAL;
  double room_right = HUGE_VAL;
  double headroom = HUGE_VAL;
  double drop = HUGE_VAL;
};

/// A level while it is built. Body 0 is the ground.
class Plot {
 public:
  Plot();

  void add(const Object& object, size_t bearer = 0);
  [[nodiscard]] const std::vector<Body>& bodies() const { return bodies_; }
  /// All but the ground.
  [[nodiscard]] Objects objects() const;

  /// A cell apart, counted from the bearer's middle. `object` is at the origin, and `joint` is the air that
  /// is left under it. It lies on whatever is highest, of all that is nearly level with the bearer.
  [[nodiscard]] std::vector<Spot> spots_on(size_t bearer, const Object& object, double joint,
                                           Span within = kPlot) const;

 private:
  std::vector<Body> bodies_;
};

}  // namespace roost::architect
