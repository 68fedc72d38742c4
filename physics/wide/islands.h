#pragma once

#include <array>
#include <vector>

#include "physics/wide/constraint.h"
#include "physics/wide/state.h"
#include "physics/world.h"

// What the solver needs of a world in one step. The kernels fetch each group of four numbers in one load.
namespace roost::wide {

struct alignas(16) Solid {
  b2Vec2 centre;
  float angle;
  float unused;

  b2Vec2 local_centre;
  float inverse_mass;
  float inverse_inertia;

  b2Transform transform;
};

/// A contact that touches.
struct alignas(16) Link {
  struct Point {
    b2Vec2 local;
    float normal_impulse;
    float tangent_impulse;
  };
  std::array<Point, 2> points;

  b2Vec2 local_normal;
  b2Vec2 local_point;

  float friction;
  float point_count;
  /// Of the shape that has the points. It is negated if that is the first body's, and the second has the
  /// face.
  float radius;
  /// What the last step's impulses are multiplied by.
  float warmth;
};

/// Slowed to Box2D's limits on a body's way and turn in one step of so many seconds.
inline Velocity limited(const Velocity& it, float seconds) {
  b2Vec2 velocity(it.x, it.y);
  float spin = it.spin;
  if (const b2Vec2 shift = seconds * velocity; b2Dot(shift, shift) > b2_maxTranslationSquared)
    velocity *= b2_maxTranslation / shift.Length();
  if (const float turn = seconds * spin; turn * turn > b2_maxRotationSquared)
    spin *= b2_maxRotation / b2Abs(turn);
  return {velocity.x, velocity.y, spin};
}

/// The slots of a link's two bodies.
using Ends = std::array<int, 2>;

/// The speeds at which the points of a link are to part, after an impact that bounces.
struct Rebound {
  int link;
  std::array<float, 2> speeds;
};

/// Bodies that touch each other. They are solved, and fall asleep, together.
struct Island {
  int first_slot;
  int end_slot;
  int first_link;
  int end_link;
  /// The length of its longest chain of links that must wait for each other.
  int depth;
  int velocity_iterations;
  /// Those that are left.
  int position_iterations;
  /// True once no bodies overlap by much.
  bool resolved;
};

/// Awake bodies, in slots, and the links between them. A static body has a slot for each of its links, so
/// that they need not wait for each other.
struct Packed {
  std::vector<Island> islands;
  /// By slot.
  std::vector<Velocity> velocities;
  std::vector<Solid> solids;
  /// By link.
  std::vector<Link> links;
  std::vector<Ends> ends;
  /// Few links have one.
  std::vector<Rebound> rebounds;

  void clear();
  /// The islands and the ends stay.
  void resize(size_t slots);
  void set_slot(size_t slot, Body& body);
  /// Its ends and their slots must be set.
  void set_link(size_t link, const Contact& contact, float warmth);
};

/// Takes a world apart for the solver, and puts the results back. Its islands serve for further steps, as
/// long as the same bodies are awake and the same contacts touch.
class Islands {
 public:
  void clear();
  /// Adds the island of `seed`, if that is awake and in none yet, and wakes all of it. The world's contacts
  /// must be up to date, and seeds must come from high to low.
  void add(State& state, int seed);
  /// With this step's numbers.
  Packed& pack(State& state, const SolverOptions& options, float warmth);
  /// By slot.
  [[nodiscard]] const std::vector<int>& bodies() const { return bodies_; }
  /// Moves the bodies, and lets islands fall asleep. Those that it has moved keep their slot.
  void unpack(State& state) const;

 private:
  Packed packed_;
  std::vector<int> bodies_;
  /// By slot: the length of the longest chain that ends there.
  std::vector<int> depths_;
  /// By link.
  std::vector<int> contacts_;
  std::vector<int> unvisited_;
};

}  // namespace roost::wide
