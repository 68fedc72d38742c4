#pragma once

#include <box2d/box2d.h>

#include <functional>

#include "physics/dynamics.h"

namespace roost {

/// The reference engine. Box2D cannot copy a world, so a copy goes through all that was done to this one
/// again.
class Box2dDynamics : public Dynamics, private b2ContactListener {
 public:
  Box2dDynamics();
  /// Works in a world that the caller owns, and steps itself.
  explicit Box2dDynamics(b2World& world) : world_(world) {}

  int add(const BodyPlan& plan) override;
  void remove(int body) override;
  void set_velocity(int body, b2Vec2 velocity) override;
  void push(int body, b2Vec2 impulse) override;
  const std::vector<Touch>& step(const SolverOptions& options) override;
  [[nodiscard]] BodyMotion motion(int body) const override;
  [[nodiscard]] std::unique_ptr<Dynamics> copy() const override;

  /// -1 for one that is not its own.
  [[nodiscard]] int number_of(const b2Body* body) const;

 private:
  void BeginContact(b2Contact* contact) override;

  std::unique_ptr<b2World> own_world_;
  b2World& world_;
  std::vector<b2Body*> bodies_;
  std::vector<Touch> touches_;
  std::vector<std::function<void(Dynamics&)>> history_;
  bool has_continuous_ = false;
};

b2Body* create_body(b2World& world, const BodyPlan& plan);

}  // namespace roost
