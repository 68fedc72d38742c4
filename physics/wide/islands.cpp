#include "physics/wide/islands.h"

#include <algorithm>
#include <utility>

#include "physics/dynamics.h"
#include "physics/wide/solver.h"

namespace roost::wide {
namespace {

Link link_of(const Contact& contact, float warmth) {
  const b2Manifold& manifold = contact.manifold;
  const auto point = [&](int k) {
    const b2ManifoldPoint& it = manifold.points[k];
    return Link::Point{it.localPoint, it.normalImpulse, it.tangentImpulse};
  };
  return {{point(0), point(1)},
          manifold.localNormal,
          manifold.localPoint,
          contact.friction,
          static_cast<float>(manifold.pointCount),
          manifold.type == b2Manifold::e_faceA ? contact.radius : -contact.radius,
          warmth};
}

void add_rebound(Packed& packed, const Contact& contact) {
  const auto [slot_a, slot_b] = packed.ends.back();
  const Solid& a = packed.solids[slot_a];
  const Solid& b = packed.solids[slot_b];
  const Velocity& of_a = packed.velocities[slot_a];
  const Velocity& of_b = packed.velocities[slot_b];
  b2WorldManifold world{};
  world.Initialize(&contact.manifold, a.transform, b2_polygonRadius, b.transform, contact.radius);
  Rebound rebound{static_cast<int>(packed.links.size()) - 1, {0, 0}};
  for (int k = 0; k < contact.manifold.pointCount; ++k) {
    const float parting =
        b2Dot(world.normal, b2Vec2(of_b.x, of_b.y) + b2Cross(of_b.spin, world.points[k] - b.centre) -
                                b2Vec2(of_a.x, of_a.y) - b2Cross(of_a.spin, world.points[k] - a.centre));
    if (parting < -kLeastBouncingSpeed) rebound.speeds[k] = -contact.bounce * parting;
  }
  if (rebound.speeds[0] > 0 || rebound.speeds[1] > 0) packed.rebounds.push_back(rebound);
}

bool is_slow(const Body& body) {
  return std::max(body.spin * body.spin - b2_angularSleepTolerance * b2_angularSleepTolerance,
                  b2Dot(body.velocity, body.velocity) - b2_linearSleepTolerance * b2_linearSleepTolerance) <=
         0;
}

}  // namespace

void Packed::clear() {
  islands.clear();
  velocities.clear();
  solids.clear();
  links.clear();
  ends.clear();
  rebounds.clear();
}

void Packed::add_slot(Body& body, const Velocity& velocity) {
  velocities.push_back(velocity);
  solids.push_back({body.centre, body.angle, 0, body.local_centre, body.inverse_mass, body.inverse_inertia,
                    body.solver_transform()});
}

void Packed::add_link(const Contact& contact, Ends slots, float warmth) {
  links.push_back(link_of(contact, warmth));
  ends.push_back(slots);
  if (contact.bounce > 0) add_rebound(*this, contact);
}

void Islands::clear() {
  packed_.clear();
  bodies_.clear();
  depths_.clear();
  contacts_.clear();
}

void Islands::add(State& state, int seed, const SolverOptions& options, float warmth) {
  if (!state.bodies[seed].awake || state.bodies[seed].slot != kNone) return;
  Island& island = packed_.islands.emplace_back();
  island.velocity_iterations = options.velocity_iterations;
  island.position_iterations = options.position_iterations;
  gather(state, seed, warmth, island);
}

inline int Islands::add_slot(Body& body, int number) {
  const auto slot = static_cast<int>(bodies_.size());
  bodies_.push_back(number);
  depths_.push_back(0);
  const b2Vec2 velocity = body.drag * (body.velocity + body.fall);
  packed_.add_slot(body, {velocity.x, velocity.y, body.spin * body.spin_drag});
  return slot;
}

/// The order of this search is the order of the links.
void Islands::gather(State& state, int seed, float warmth, Island& island) {
  const auto slot_of = [&](int number) {
    Body& body = state.bodies[number];
    if (body.slot != kNone) return body.slot;
    if (!body.moves()) return add_slot(body, kNone);
    body.awake = true;
    unvisited_.push_back(number);
    return body.slot = add_slot(body, number);
  };
  island.first_link = static_cast<int>(contacts_.size());
  island.first_slot = slot_of(seed);
  while (!unvisited_.empty()) {
    const int body = unvisited_.back();
    unvisited_.pop_back();
    for (int i = state.bodies[body].newest_contact; i != kNone;) {
      Contact& contact = state.contacts[i];
      const size_t side = contact.side_of(body);
      if (contact.touches() && !contact.in_island) {
        contact.in_island = true;
        const int own = state.bodies[body].slot;
        const int other = slot_of(contact.bodies[1 - side]);
        contacts_.push_back(i);
        packed_.add_link(contact, {side == 0 ? own : other, side == 0 ? other : own}, warmth);
        depths_[own] = depths_[other] = std::max(depths_[own], depths_[other]) + 1;
        island.depth = std::max(island.depth, depths_[own]);
      }
      i = contact.older[side];
    }
  }
  island.end_slot = static_cast<int>(bodies_.size());
  island.end_link = static_cast<int>(contacts_.size());
}

void Islands::unpack(State& state) const {
  for (size_t i = 0; i < contacts_.size(); ++i) {
    Contact& contact = state.contacts[contacts_[i]];
    contact.in_island = false;
    for (const size_t k : {0, 1}) {
      contact.manifold.points[k].normalImpulse = packed_.links[i].points[k].normal_impulse;
      contact.manifold.points[k].tangentImpulse = packed_.links[i].points[k].tangent_impulse;
    }
  }
  for (const Island& island : packed_.islands) {
    float least_sleep = b2_maxFloat;
    for (int slot = island.first_slot; slot < island.end_slot; ++slot) {
      if (bodies_[slot] == kNone) continue;
      Body& body = state.bodies[bodies_[slot]];
      const Solid& solid = packed_.solids[slot];
      body.velocity = {packed_.velocities[slot].x, packed_.velocities[slot].y};
      body.spin = packed_.velocities[slot].spin;
      body.start_centre = std::exchange(body.centre, solid.centre);
      body.start_angle = body.angle;
      body.angle = body.turned_to = solid.angle;
      body.transform = solid.transform;
      body.sleep_time = is_slow(body) ? body.sleep_time + kStep : 0;
      least_sleep = std::min(least_sleep, body.sleep_time);
    }
    if (!island.resolved || least_sleep < b2_timeToSleep) continue;
    for (int slot = island.first_slot; slot < island.end_slot; ++slot) {
      if (bodies_[slot] == kNone) continue;
      Body& body = state.bodies[bodies_[slot]];
      body.awake = false;
      body.sleep_time = body.spin = 0;
      body.velocity.SetZero();
    }
  }
}

}  // namespace roost::wide
