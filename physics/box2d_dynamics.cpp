#include "physics/box2d_dynamics.h"

#include <algorithm>
#include <utility>

#include "core/cancel.h"

namespace roost {
namespace {

/// Box2D fills its table of contact types on first use, without a lock. One contact made here fills it.
bool fill_contact_table() {
  b2World world({0, 0});
  world.SetContinuousPhysics(false);
  BodyPlan box{.parts = std::vector<b2PolygonShape>(1), .density = 1};
  box.parts[0].SetAsBox(1, 1);
  create_body(world, box);
  create_body(world, box);
  world.Step(0.01F, 1, 1);
  return true;
}

/// Bodies of several parts begin to touch only once.
bool touching_elsewhere(b2Contact* contact) {
  b2Body* a = contact->GetFixtureA()->GetBody();
  const b2Body* b = contact->GetFixtureB()->GetBody();
  if (a->GetFixtureList()->GetNext() == nullptr && b->GetFixtureList()->GetNext() == nullptr) return false;
  for (b2ContactEdge* edge = a->GetContactList(); edge != nullptr; edge = edge->next) {
    if (edge->other == b && edge->contact != contact && edge->contact->IsTouching()) return true;
  }
  return false;
}

// Box2D looks between steps for the collisions of every body with static ones. To leave those out, this
// takes that part of a step in hand. It is private, but C++ checks no access in an explicit instantiation.
void solve_next_impact(b2World& world, const b2TimeStep& step);
bool is_step_complete(const b2World& world);

template <void (b2World::*Solve)(const b2TimeStep&), bool b2World::*Complete>
struct WorldAccess {
  friend void solve_next_impact(b2World& world, const b2TimeStep& step) { (world.*Solve)(step); }
  friend bool is_step_complete(const b2World& world) { return world.*Complete; }
};
template struct WorldAccess<&b2World::SolveTOI, &b2World::m_stepComplete>;

void solve_impacts_of_bullets(b2World& world, const SolverOptions& options) {
  b2TimeStep step{};
  step.dt = static_cast<float>(kTimeStep);
  step.velocityIterations = options.velocity_iterations;
  world.SetSubStepping(true);
  do {
    for (b2Contact* contact = world.GetContactList(); contact != nullptr; contact = contact->GetNext()) {
      if (!contact->GetFixtureA()->GetBody()->IsBullet() && !contact->GetFixtureB()->GetBody()->IsBullet())
        contact->SetEnabled(false);
    }
    solve_next_impact(world, step);
  } while (!is_step_complete(world));
  for (b2Contact* contact = world.GetContactList(); contact != nullptr; contact = contact->GetNext())
    contact->SetEnabled(true);
}

}  // namespace

b2Body* create_body(b2World& world, const BodyPlan& plan) {
  b2BodyDef definition;
  definition.type = plan.density > 0 ? b2_dynamicBody : b2_staticBody;
  definition.position = plan.position;
  definition.angle = plan.angle;
  definition.gravityScale = plan.gravity_scale;
  definition.linearDamping = plan.linear_damping;
  definition.angularDamping = plan.angular_damping;
  definition.bullet = plan.continuous;
  b2Body* body = world.CreateBody(&definition);
  b2FixtureDef fixture;
  fixture.friction = plan.friction;
  fixture.density = plan.density;
  fixture.restitution = plan.bounce;
  fixture.restitutionThreshold = kLeastBouncingSpeed;
  fixture.filter.groupIndex = plan.is_bird ? -1 : 0;
  fixture.filter.categoryBits = plan.layer;
  fixture.filter.maskBits = plan.meets;
  for (const b2PolygonShape& part : plan.parts) {
    fixture.shape = &part;
    body->CreateFixture(&fixture);
  }
  if (plan.circle) {
    fixture.shape = &*plan.circle;
    body->CreateFixture(&fixture);
  }
  if (plan.mass) body->SetMassData(&*plan.mass);
  body->SetAngularVelocity(plan.spin);
  return body;
}

Box2dDynamics::Box2dDynamics()
    : own_world_(std::make_unique<b2World>(b2Vec2(0, static_cast<float>(-kGravity)))), world_(*own_world_) {
  [[maybe_unused]] static const bool kFilled = fill_contact_table();
  world_.SetContinuousPhysics(false);
  world_.SetContactListener(this);
}

int Box2dDynamics::add(const BodyPlan& plan) {
  history_.emplace_back([plan](Dynamics& other) { other.add(plan); });
  b2Body* body = create_body(world_, plan);
  body->GetUserData().pointer = own_world_ ? bodies_.size() : 0;
  bodies_.push_back(body);
  has_continuous_ = has_continuous_ || plan.continuous;
  return static_cast<int>(bodies_.size()) - 1;
}

void Box2dDynamics::remove(int body) {
  history_.emplace_back([=](Dynamics& other) { other.remove(body); });
  world_.DestroyBody(std::exchange(bodies_[body], nullptr));
}

void Box2dDynamics::set_velocity(int body, b2Vec2 velocity) {
  history_.emplace_back([=](Dynamics& other) { other.set_velocity(body, velocity); });
  bodies_[body]->SetLinearVelocity(velocity);
}

void Box2dDynamics::push(int body, b2Vec2 impulse) {
  history_.emplace_back([=](Dynamics& other) { other.push(body, impulse); });
  bodies_[body]->ApplyLinearImpulseToCenter(impulse, true);
}

const std::vector<Touch>& Box2dDynamics::step(const SolverOptions& options) {
  history_.emplace_back([=](Dynamics& other) { other.step(options); });
  touches_.clear();
  world_.Step(static_cast<float>(kTimeStep), options.velocity_iterations, options.position_iterations);
  if (has_continuous_) solve_impacts_of_bullets(world_, options);
  return touches_;
}

BodyMotion Box2dDynamics::motion(int body) const {
  const b2Body& it = *bodies_[body];
  return {it.GetPosition(), it.GetAngle(), it.GetLinearVelocity(), it.GetAngularVelocity(), it.IsAwake()};
}

std::unique_ptr<Dynamics> Box2dDynamics::copy() const {
  auto other = std::make_unique<Box2dDynamics>();
  for (const auto& again : history_) {
    throw_if_cancelled();
    again(*other);
  }
  return other;
}

int Box2dDynamics::number_of(const b2Body* body) const {
  const auto found = std::ranges::find(bodies_, body);
  return found == bodies_.end() ? -1 : static_cast<int>(found - bodies_.begin());
}

void Box2dDynamics::BeginContact(b2Contact* contact) {
  if (touching_elsewhere(contact)) return;
  b2Body* a = contact->GetFixtureA()->GetBody();
  b2Body* b = contact->GetFixtureB()->GetBody();
  b2WorldManifold manifold{};
  contact->GetWorldManifold(&manifold);
  const b2Vec2 point = manifold.points[0];
  const b2Vec2 velocity =
      a->GetLinearVelocityFromWorldPoint(point) - b->GetLinearVelocityFromWorldPoint(point);
  touches_.push_back({static_cast<int>(a->GetUserData().pointer), static_cast<int>(b->GetUserData().pointer),
                      velocity.Length(), velocity});
}

}  // namespace roost
