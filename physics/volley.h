#pragma once

#include <vector>

#include "physics/dynamics.h"
#include "physics/flight.h"

namespace roost {

/// The birds and eggs that have left the sling, and what taps and contacts do to them. Only World uses it.
class Volley {
 public:
  Volley() = default;
  Volley(GameBuild game, Point slingshot) : game_(game), slingshot_(slingshot) {}

  void launch(Dynamics& dynamics, Bird bird, const Motion& motion);
  /// Acts on the last bird, if it is clear of a sling that rests at `rest_x`, and has touched nothing yet.
  /// The black bird also takes a tap after that.
  void tap(Dynamics& dynamics, double rest_x);
  /// Notes that `body` begins to touch something, if it is a missile.
  void touch(int body);
  /// How much of the usual damage `body` does to `material`.
  [[nodiscard]] double damage_factor(int body, Material material) const;
  /// Lets one step pass, and removes the birds that have stopped, are too old or are wholly beyond ±`edge`.
  void age(Dynamics& dynamics, double edge);
  /// Only a blast takes life from the egg `missiles()[index]`. One that has none left goes without exploding.
  void hurt_egg(size_t index, double damage) { members_[index].damage += damage; }
  void remove_broken_eggs(Dynamics& dynamics);

  /// Removes what explodes now, and returns it.
  std::vector<Missile> take_exploding(Dynamics& dynamics);
  /// The same, but returns only where.
  std::vector<Point> take_blasts(Dynamics& dynamics);
  void clear(Dynamics& dynamics);

  [[nodiscard]] std::vector<Missile> missiles() const;
  /// The body of `missiles()[index]`.
  [[nodiscard]] int body(size_t index) const { return members_[index].body; }
  /// Null if that body is none of them.
  [[nodiscard]] const Missile* find(int body) const;
  /// Whether the game still counts the last bird as the first in its queue.
  [[nodiscard]] bool heads_the_queue() const;
  [[nodiscard]] bool empty() const { return members_.empty(); }

 private:
  struct Member {
    Missile missile;
    int body;
    bool tapped = false;
    bool exploding = false;
    /// Steps since its first contact; -1 before.
    int landed = -1;
    double damage = 0;
    /// Steps since it passed the sling's mouth; -1 before.
    int flown = -1;
  };

  void add(Dynamics& dynamics, const Missile& missile, b2Vec2 velocity, bool tapped);
  template <class Test>
  void remove_if(Dynamics& dynamics, const Test& test);

  GameBuild game_ = GameBuild::Original;
  Point slingshot_;
  std::vector<Member> members_;
};

}  // namespace roost
