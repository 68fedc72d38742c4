#pragma once

// What physics/wide/contact_solver.h and physics/wide/rows.h offered: the wide engine's solver, one contact
// at a time. Roost itself uses none of it.

#include <algorithm>
#include <span>
#include <vector>

#include "physics/wide/state.h"
#include "physics/wide/velocity_kernel.h"

namespace roost::wide {

inline constexpr size_t kWidestVector = 16;

/// The inverse of the mass that an impulse along `direction` meets.
inline float yielding(const Body& a, const Body& b, b2Vec2 arm_a, b2Vec2 arm_b, b2Vec2 direction) {
  const float lever_a = b2Cross(arm_a, direction);
  const float lever_b = b2Cross(arm_b, direction);
  return a.inverse_mass + b.inverse_mass + a.inverse_inertia * lever_a * lever_a +
         b.inverse_inertia * lever_b * lever_b;
}

inline void apply(Velocity& velocity, const Body& body, b2Vec2 arm, b2Vec2 impulse) {
  velocity.x += body.inverse_mass * impulse.x;
  velocity.y += body.inverse_mass * impulse.y;
  velocity.spin += body.inverse_inertia * b2Cross(arm, impulse);
}

inline void displace(Body& body, b2Vec2 arm, b2Vec2 impulse) {
  body.centre += body.inverse_mass * impulse;
  body.angle += body.inverse_inertia * b2Cross(arm, impulse);
}

inline void prepare(Constraint& constraint, const Contact& contact, State& state, float warmth,
                    std::span<Velocity> velocities) {
  Body& a = state.bodies[contact.bodies[0]];
  Body& b = state.bodies[contact.bodies[1]];
  b2WorldManifold world{};
  world.Initialize(&contact.manifold, a.solver_transform(), b2_polygonRadius, b.solver_transform(),
                   b2_polygonRadius);
  const b2Vec2 normal = world.normal;
  const b2Vec2 tangent = b2Cross(normal, 1.0F);
  const std::array<b2Vec2, 2> arms_a = {world.points[0] - a.centre, world.points[1] - a.centre};
  const std::array<b2Vec2, 2> arms_b = {world.points[0] - b.centre, world.points[1] - b.centre};
  const std::array<float, 2> yields = {yielding(a, b, arms_a[0], arms_b[0], normal),
                                       yielding(a, b, arms_a[1], arms_b[1], normal)};

  constraint.slots = {a.moves() ? a.slot : kStillSlot, b.moves() ? b.slot : kStillSlot};
  auto& fields = constraint.fields;
  int points = contact.manifold.pointCount;
  if (points == 2) {
    constexpr float kWorstCondition = 1000;
    const float coupling = a.inverse_mass + b.inverse_mass +
                           a.inverse_inertia * b2Cross(arms_a[0], normal) * b2Cross(arms_a[1], normal) +
                           b.inverse_inertia * b2Cross(arms_b[0], normal) * b2Cross(arms_b[1], normal);
    if (yields[0] * yields[0] < kWorstCondition * (yields[0] * yields[1] - coupling * coupling)) {
      const b2Mat22 inverse = b2Mat22(yields[0], coupling, coupling, yields[1]).GetInverse();
      std::ranges::copy(std::array{yields[0], coupling, yields[1], inverse.ex.x, inverse.ex.y, inverse.ey.y},
                        &fields[kCoupling11]);
    } else {
      // The two points do the same work.
      points = 1;
    }
  }
  fields[kPoints] = static_cast<float>(points);
  std::ranges::copy(std::array{normal.x, normal.y, contact.friction, a.inverse_mass, a.inverse_inertia,
                               b.inverse_mass, b.inverse_inertia},
                    &fields[kNormalX]);
  for (int k = 0; k < points; ++k) {
    const float pressing = warmth * contact.manifold.points[k].normalImpulse;
    const float rubbing = warmth * contact.manifold.points[k].tangentImpulse;
    std::ranges::copy(std::array{pressing, rubbing, arms_a[k].x, arms_a[k].y, arms_b[k].x, arms_b[k].y,
                                 1 / yields[k], 1 / yielding(a, b, arms_a[k], arms_b[k], tangent)},
                      &fields[k * kPointFields]);
    const b2Vec2 impulse = pressing * normal + rubbing * tangent;
    if (a.moves()) apply(velocities[a.slot], a, arms_a[k], -impulse);
    if (b.moves()) apply(velocities[b.slot], b, arms_b[k], impulse);
  }
}

inline void keep_impulses(const Constraint& constraint, Contact& contact) {
  for (int k = 0; k < static_cast<int>(constraint.fields[kPoints]); ++k) {
    contact.manifold.points[k].normalImpulse = constraint.fields[k * kPointFields + kNormalImpulse];
    contact.manifold.points[k].tangentImpulse = constraint.fields[k * kPointFields + kTangentImpulse];
  }
}

inline bool solve_positions(State& state, std::span<const int> contacts) {
  float deepest = 0;
  for (const int index : contacts) {
    const Contact& contact = state.contacts[index];
    const b2Manifold& manifold = contact.manifold;
    Body& a = state.bodies[contact.bodies[0]];
    Body& b = state.bodies[contact.bodies[1]];
    const bool face_of_a = manifold.type == b2Manifold::e_faceA;
    for (int k = 0; k < manifold.pointCount; ++k) {
      const b2Transform face = (face_of_a ? a : b).solver_transform();
      const b2Vec2 point = b2Mul((face_of_a ? b : a).solver_transform(), manifold.points[k].localPoint);
      b2Vec2 normal = b2Mul(face.q, manifold.localNormal);
      const float gap =
          b2Dot(point - b2Mul(face, manifold.localPoint), normal) - b2_polygonRadius - b2_polygonRadius;
      deepest = b2Min(deepest, gap);
      const float error = b2Max(-b2_maxLinearCorrection, b2_baumgarte * (gap + b2_linearSlop));
      if (error >= 0) continue;
      if (!face_of_a) normal = -normal;
      const b2Vec2 arm_a = point - a.centre;
      const b2Vec2 arm_b = point - b.centre;
      const b2Vec2 impulse = -error / yielding(a, b, arm_a, arm_b, normal) * normal;
      displace(a, arm_a, -impulse);
      displace(b, arm_b, impulse);
    }
  }
  return deepest >= -3.0F * b2_linearSlop;
}

struct Stretch {
  size_t first = 0;
  size_t end = 0;
};

class Rows {
 public:
  void lay_out(std::span<const Constraint> constraints, std::span<const Stretch> stretches,
               size_t /*slots*/) {
    constraints_.assign(constraints.begin(), constraints.end());
    stretches_.assign(stretches.begin(), stretches.end());
  }
  void solve(std::span<Velocity> velocities, int iterations) {
    for (const Stretch stretch : stretches_) {
      for (int iteration = 0; iteration < iterations; ++iteration) {
        for (size_t i = stretch.first; i < stretch.end; ++i) solve_one(constraints_[i], velocities);
      }
    }
  }
  void read_impulses(size_t index, Constraint& constraint) const {
    constraint.fields = constraints_[index].fields;
  }

 private:
  static void solve_one(Constraint& constraint, std::span<Velocity> velocities) {
    const size_t lanes = kernel_lanes();
    alignas(64) std::array<float, kFieldCount * kWidestVector> fields{};
    std::array<int, 4 * kWidestVector> slots{};
    for (size_t field = 0; field < kFieldCount; ++field) fields[field * lanes] = constraint.fields[field];
    for (const size_t side : {0, 1}) slots[side * lanes] = constraint.slots[side];
    solve_rows(fields.data(), slots.data(), 1, lanes, velocities.data(), 1);
    for (size_t field = 0; field < kFieldCount; ++field) constraint.fields[field] = fields[field * lanes];
  }

  std::vector<Constraint> constraints_;
  std::vector<Stretch> stretches_;
};

}  // namespace roost::wide
