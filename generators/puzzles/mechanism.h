#pragma once

#include "level/request.h"
#include "play/causes.h"

// A puzzle is a level for one bird, whose blow is passed from link to link until it reaches the pigs.
namespace roost::puzzles {

/// A mechanism is at least so far from the sling.
inline constexpr double kNearest = 4.5;

struct Mechanism {
  Level level;
  Shot shot;
  /// Indices into the level's objects, in the order in which the blow reaches them.
  std::vector<size_t> links;
  std::vector<size_t> pigs;
  /// Those links that lie in a slit, which no bird can pass.
  std::vector<size_t> slotted;

  size_t add(Object object);
};

/// What happens after a mechanism's shot, step by step.
struct Course {
  Trace trace;
  /// The bird, until it meets the first link.
  std::vector<Missile> flight;
  /// For each link, until it dies or a little after it has passed on the blow.
  std::vector<Objects> ways;
  /// The step at which the blow reached each link, as far as it went in their order.
  std::vector<size_t> arrivals;
  /// Every pig died of it, at the end of all links.
  bool works = false;

  /// The space that the bird takes, and that a link does, in a few boxes.
  [[nodiscard]] std::vector<Box> flight_space() const;
  [[nodiscard]] std::vector<Box> space_of(size_t link) const;
};

Course course_of(const Mechanism& mechanism, const Game& start, const Shot& shot);

/// The mechanism's shot, and those that a hand's error makes of it.
std::array<Shot, 3> shots_around(const Shot& shot);

Box grown(const Box& box, double margin);

}  // namespace roost::puzzles
