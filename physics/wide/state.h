#pragma once

#include <box2d/b2_collision.h>
#include <box2d/b2_polygon_shape.h>

#include <array>
#include <vector>

// The wide engine follows Erin Catto's Box2D 2.4 (MIT licence) operation for operation, and uses its tree of
// boxes. Every sum and product keeps Box2D's order, and every list too, as the last bits depend on both. Its
// state is plain arrays, so a world can be copied.
namespace roost::wide {

inline constexpr int kNone = -1;

struct Body {
  /// Of its origin. It follows from the next two.
  b2Transform transform;
  /// Of its centre of mass.
  b2Vec2 centre{0, 0};
  float angle = 0;
  b2Vec2 local_centre{0, 0};
  b2Vec2 velocity{0, 0};
  float spin = 0;
  /// 0 if it is static.
  float inverse_mass = 0;
  float inverse_inertia = 0;
  /// The angle that `transform` was last worked out for.
  float turned_to = 0;
  float sleep_time = 0;
  /// What a step adds to its velocity, and then multiplies its velocity and spin by.
  b2Vec2 fall{0, 0};
  float drag = 1;
  float spin_drag = 1;
  float friction = 0;
  int first_part = 0;
  int end_part = 0;
  /// The head of its list of contacts, which runs from new to old.
  int newest_contact = kNone;
  /// Its place among the solver's velocities, in a step that moves it.
  int slot = kNone;
  /// Never, if it is static or gone.
  bool awake = false;
  bool is_bird = false;
  bool continuous = false;
  uint16_t layer = 1;
  uint16_t meets = 0xFFFF;
  float bounce = 0;
  /// Its centre and angle at the share `start_time` of the last step in which it moved.
  b2Vec2 start_centre{0, 0};
  float start_angle = 0;
  float start_time = 0;

  [[nodiscard]] bool moves() const { return inverse_mass > 0; }
  void wake() {
    awake = moves();
    sleep_time = 0;
  }
  /// The transform as Box2D's solvers work it out.
  [[nodiscard]] b2Transform solver_transform() {
    if (angle != turned_to) transform.q.Set(turned_to = angle);
    return {centre - b2Mul(transform.q, local_centre), transform.q};
  }
};

struct Part {
  /// A circle has one corner, its centre.
  b2PolygonShape shape;
  int body;
  int proxy;
  /// Around it, where the step began.
  b2AABB box;
};

/// Two parts whose enlarged boxes overlap. They touch if the manifold has points.
struct Contact {
  b2Manifold manifold;
  std::array<int, 2> bodies;
  std::array<int, 2> parts;
  /// The next contact in the list of each of its bodies.
  std::array<int, 2> older;
  float friction;
  bool in_island = false;
  bool gone = false;
  bool continuous = false;
  float bounce = 0;
  /// Of the second part. The first is always a polygon.
  float radius = b2_polygonRadius;

  [[nodiscard]] bool touches() const { return manifold.pointCount > 0; }
  /// Which of its two bodies this is.
  [[nodiscard]] size_t side_of(int body) const { return bodies[0] == body ? 0 : 1; }
};

struct State {
  std::vector<Body> bodies;
  std::vector<Part> parts;
  /// From old to new.
  std::vector<Contact> contacts;
};

}  // namespace roost::wide
