#include "physics/wide/impact_solver.h"

#include <algorithm>

#include "physics/wide/batch.h"
#include "physics/wide/islands.h"
#include "physics/wide/solver.h"

namespace roost::wide {
namespace {

/// A body as the position solver sees it.
struct Yielder {
  Body& body;
  bool gives_way;

  [[nodiscard]] float inverse_mass() const { return gives_way ? body.inverse_mass : 0; }
  [[nodiscard]] float inverse_inertia() const { return gives_way ? body.inverse_inertia : 0; }
  void shift(b2Vec2 arm, b2Vec2 impulse) const {
    body.centre += inverse_mass() * impulse;
    body.angle += inverse_inertia() * b2Cross(arm, impulse);
  }
};

/// Returns the least gap that it met.
float part_bodies(const Contact& contact, const Yielder& a, const Yielder& b) {
  const b2Manifold& manifold = contact.manifold;
  const bool face_of_a = manifold.type == b2Manifold::e_faceA;
  float least = 0;
  for (int k = 0; k < manifold.pointCount; ++k) {
    const b2Transform face = (face_of_a ? a : b).body.solver_transform();
    const b2Vec2 point = b2Mul((face_of_a ? b : a).body.solver_transform(), manifold.points[k].localPoint);
    const b2Vec2 outward = b2Mul(face.q, manifold.localNormal);
    const float gap =
        b2Dot(point - b2Mul(face, manifold.localPoint), outward) - b2_polygonRadius - contact.radius;
    least = b2Min(least, gap);
    const float error = b2Clamp(b2_toiBaumgarte * (gap + b2_linearSlop), -b2_maxLinearCorrection, 0.0F);
    const b2Vec2 normal = face_of_a ? outward : -outward;
    const b2Vec2 arm_a = point - a.body.centre;
    const b2Vec2 arm_b = point - b.body.centre;
    const float lever_a = b2Cross(arm_a, normal);
    const float lever_b = b2Cross(arm_b, normal);
    const float yielding = a.inverse_mass() + b.inverse_mass() + a.inverse_inertia() * lever_a * lever_a +
                           b.inverse_inertia() * lever_b * lever_b;
    const b2Vec2 impulse = (yielding > 0 ? -error / yielding : 0) * normal;
    a.shift(arm_a, -impulse);
    b.shift(arm_b, impulse);
  }
  return least;
}

void part_the_two(State& state, std::span<const int> bodies, std::span<const int> contacts) {
  constexpr int kRounds = 20;
  const auto yielder = [&](int body) {
    return Yielder{state.bodies[body], body == bodies[0] || body == bodies[1]};
  };
  for (int round = 0; round < kRounds; ++round) {
    float least = 0;
    for (const int number : contacts) {
      const Contact& contact = state.contacts[number];
      least = b2Min(least, part_bodies(contact, yielder(contact.bodies[0]), yielder(contact.bodies[1])));
    }
    if (least >= -1.5F * b2_linearSlop) break;
  }
  for (const int number : bodies.first(2)) {
    Body& body = state.bodies[number];
    body.start_centre = body.centre;
    body.start_angle = body.angle;
  }
}

void coast(Body& body, const Velocity& solved, float seconds) {
  const Velocity velocity = limited(solved, seconds);
  body.velocity = {velocity.x, velocity.y};
  body.spin = velocity.spin;
  body.centre += seconds * body.velocity;
  body.angle += seconds * body.spin;
  body.transform = body.solver_transform();
}

}  // namespace

void solve_impact(State& state, std::span<const int> bodies, std::span<const int> contacts, float time,
                  int velocity_iterations) {
  part_the_two(state, bodies, contacts);

  Packed packed;
  const auto slot_of = [&](int body) {
    return static_cast<int>(std::ranges::find(bodies, body) - bodies.begin());
  };
  for (const int number : contacts) {
    const auto [a, b] = state.contacts[number].bodies;
    packed.ends.push_back({slot_of(a), slot_of(b)});
  }
  packed.resize(bodies.size());
  for (size_t slot = 0; slot < bodies.size(); ++slot) packed.set_slot(slot, state.bodies[bodies[slot]]);
  for (size_t link = 0; link < contacts.size(); ++link)
    packed.set_link(link, state.contacts[contacts[link]], 0);
  packed.islands.push_back({.end_slot = static_cast<int>(bodies.size()),
                            .end_link = static_cast<int>(contacts.size()),
                            .depth = 1,
                            .velocity_iterations = velocity_iterations});
  const std::array<void*, 1> alone = {&packed};
  solve_packed_velocities(alone);

  for (size_t slot = 0; slot < bodies.size(); ++slot)
    coast(state.bodies[bodies[slot]], packed.velocities[slot], (1 - time) * kStep);
}

}  // namespace roost::wide
