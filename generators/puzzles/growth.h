#pragma once

#include "generators/puzzles/parts.h"

namespace roost::puzzles {

/// Grows a mechanism from its simulation: it plays what there is so far, sees where the blow arrives with
/// speed, and puts the next part there.
class Growth {
 public:
  /// Draws a shot from the level's sling. The first link will be at least `headroom` above the ground. The
  /// request's lower bound of pigs is their number.
  Growth(Level level, double headroom, const Request& request, Random& random);

  /// Tries that part in several places, and keeps one at which it takes the blow even if the shot is a little
  /// off. False if there is none.
  bool extend(Part part);

  [[nodiscard]] const Mechanism& mechanism() const { return mechanism_; }

 private:
  [[nodiscard]] std::optional<std::pair<Arrival, size_t>> draw_arrival(Part part);
  [[nodiscard]] bool is_clear(const Mechanism& longer, size_t step) const;

  const Request& request_;
  Random& random_;
  Mechanism mechanism_;
  Course course_;
  /// The last part, and the direction of the blow that it takes.
  Part last_ = Part::Pigs;
  Point heading_;
  /// The next part is put at this step of the last link's way, or later.
  size_t earliest_ = 0;
  double headroom_;
};

}  // namespace roost::puzzles
