#pragma once

#include <vector>

#include "physics/flight.h"

class b2Body;
class b2World;

namespace roost {

/// The birds and eggs in a Box2D world, and what taps and contacts do to them. Only World uses it.
class Flock {
 public:
  explicit Flock(b2World& world) : world_(world) {}

  void launch(Bird bird, const Motion& motion);
  /// Acts on the last bird, if it has touched nothing yet. The black bird also takes a tap after that.
  void tap();
  /// Notes that `body` begins to touch something, if it is a missile.
  void touch(const b2Body* body);
  /// How much of the usual damage `body` does to `material`.
  [[nodiscard]] double damage_factor(const b2Body* body, Material material) const;
  /// Lets one step pass, and removes the birds that have stopped or are wholly beyond ±`edge`.
  void age(double edge);
  /// Removes what explodes now, and returns where.
  std::vector<Point> take_blasts();

  [[nodiscard]] std::vector<Missile> missiles() const;
  [[nodiscard]] bool empty() const { return members_.empty(); }

 private:
  struct Member {
    Missile missile;
    b2Body* body;
    bool tapped = false;
    bool exploding = false;
    /// Steps since its first contact; -1 before.
    int landed = -1;
  };

  void add(const Missile& missile, Point velocity, bool tapped);
  template <class Test>
  void remove_if(const Test& test);

  b2World& world_;
  std::vector<Member> members_;
};

}  // namespace roost
