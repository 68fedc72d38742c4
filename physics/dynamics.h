#pragma once

#include <box2d/b2_circle_shape.h>
#include <box2d/b2_polygon_shape.h>

#include <memory>
#include <optional>
#include <vector>

#include "physics/world.h"

// Rigid bodies without the game's rules. Both engines give the same numbers, bit for bit.
namespace roost {

struct BodyPlan {
  /// Convex, around the body's origin.
  std::vector<b2PolygonShape> parts;
  b2Vec2 position{0, 0};
  /// Radians.
  float angle = 0;
  float friction = 0;
  /// 0 makes it static.
  float density = 0;
  float gravity_scale = 1;
  float linear_damping = 0;
  float angular_damping = 0;
  /// Those that have it pass through each other, since a tap makes several birds in one place.
  bool is_bird = false;
  /// In place of the parts. Only birds may have one, so that two never meet.
  std::optional<b2CircleShape> circle = std::nullopt;
  /// In place of what the density gives. The inertia is around the body's origin.
  std::optional<b2MassData> mass = std::nullopt;
  /// Radians a second.
  float spin = 0;
  float bounce = 0;
  /// Its collisions with any body are also looked for between steps. As in Unity, those of other bodies
  /// never are, not even with static ones.
  bool continuous = false;
  /// Two bodies collide only if each has the other's layer among the bits of `meets`.
  uint16_t layer = 1;
  uint16_t meets = 0xFFFF;
};

/// A slower impact does not bounce. Units a second.
inline constexpr float kLeastBouncingSpeed = 1;

struct BodyMotion {
  b2Vec2 position;
  float angle;
  b2Vec2 velocity;
  float spin;
  bool awake;
};

/// Two bodies that have begun to touch, and their relative speed there before the solver ran.
struct Touch {
  int a;
  int b;
  float speed;
  /// The velocity of `a` against `b`, whose length that is.
  b2Vec2 velocity{0, 0};
};

class Dynamics {
 public:
  Dynamics() = default;
  Dynamics& operator=(const Dynamics&) = delete;
  virtual ~Dynamics() = default;

  /// Bodies are numbered from 0, and a number is never used again.
  virtual int add(const BodyPlan& plan) = 0;
  virtual void remove(int body) = 0;
  virtual void set_velocity(int body, b2Vec2 velocity) = 0;
  /// At its centre of mass. Wakes it.
  virtual void push(int body, b2Vec2 impulse) = 0;
  /// The result lasts until the next call.
  virtual const std::vector<Touch>& step(const SolverOptions& options) = 0;
  [[nodiscard]] virtual BodyMotion motion(int body) const = 0;
  /// The bodies that the last step may have moved, in any order. Null if that is not known.
  [[nodiscard]] virtual const std::vector<int>* moved() const { return nullptr; }
  /// One that goes on exactly as this one would.
  [[nodiscard]] virtual std::unique_ptr<Dynamics> copy() const = 0;

 protected:
  Dynamics(const Dynamics&) = default;
};

}  // namespace roost
