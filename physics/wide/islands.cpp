#include "physics/wide/islands.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "physics/dynamics.h"
#include "physics/wide/solver.h"

namespace roost::wide {
namespace {

void add_rebound(Packed& packed, size_t link, const Contact& contact) {
  const auto [slot_a, slot_b] = packed.ends[link];
  const Solid& a = packed.solids[slot_a];
  const Solid& b = packed.solids[slot_b];
  const Velocity& of_a = packed.velocities[slot_a];
  const Velocity& of_b = packed.velocities[slot_b];
  b2WorldManifold world{};
  world.Initialize(&contact.manifold, a.transform, b2_polygonRadius, b.transform, contact.radius);
  Rebound rebound{static_cast<int>(link), {0, 0}};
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

void Packed::resize(size_t slots) {
  velocities.resize(slots);
  solids.resize(slots);
  links.resize(ends.size());
  rebounds.clear();
}

void Packed::set_slot(size_t slot, Body& body) {
  velocities[slot] = {body.velocity.x, body.velocity.y, body.spin};
  solids[slot] = {body.centre,
                  body.angle,
                  0,
                  body.local_centre,
                  body.inverse_mass,
                  body.inverse_inertia,
                  body.solver_transform()};
}

void Packed::set_link(size_t link, const Contact& contact, float warmth) {
  const b2Manifold& manifold = contact.manifold;
  Link& it = links[link];
  for (const size_t k : {0, 1})
    std::memcpy(static_cast<void*>(&it.points[k]), &manifold.points[k], sizeof(Link::Point));
  it.local_normal = manifold.localNormal;
  it.local_point = manifold.localPoint;
  it.friction = contact.friction;
  it.point_count = static_cast<float>(manifold.pointCount);
  it.radius = std::copysign(contact.radius, static_cast<float>(b2Manifold::e_faceA - manifold.type));
  it.warmth = warmth;
  if (contact.bounce > 0) add_rebound(*this, link, contact);
}

void Islands::clear() {
  packed_.islands.clear();
  packed_.ends.clear();
  bodies_.clear();
  depths_.clear();
  contacts_.clear();
}

/// The order of this search is the order of the links.
void Islands::add(State& state, int seed) {
  if (!state.bodies[seed].awake || state.bodies[seed].slot != kNone) return;
  Island island{.first_slot = static_cast<int>(bodies_.size()),
                .first_link = static_cast<int>(contacts_.size())};
  const auto slot_of = [&](int number) {
    Body& body = state.bodies[number];
    if (body.slot != kNone) return body.slot;
    const auto slot = static_cast<int>(bodies_.size());
    bodies_.push_back(number);
    depths_.push_back(0);
    if (body.moves()) {
      body.awake = true;
      body.slot = slot;
      unvisited_.push_back(number);
    }
    return slot;
  };
  slot_of(seed);
  while (!unvisited_.empty()) {
    const int body = unvisited_.back();
    unvisited_.pop_back();
    const int own = state.bodies[body].slot;
    for (int i = state.bodies[body].newest_contact; i != kNone;) {
      Contact& contact = state.contacts[i];
      const size_t side = contact.side_of(body);
      if (contact.touches() & !contact.in_island) {
        contact.in_island = true;
        const int other = slot_of(contact.bodies[1 - side]);
        contacts_.push_back(i);
        Ends& ends = packed_.ends.emplace_back();
        ends[side] = own;
        ends[1 - side] = other;
        depths_[own] = depths_[other] = std::max(depths_[own], depths_[other]) + 1;
        island.depth = std::max(island.depth, depths_[own]);
      }
      i = contact.older[side];
    }
  }
  island.end_slot = static_cast<int>(bodies_.size());
  island.end_link = static_cast<int>(contacts_.size());
  packed_.islands.push_back(island);
}

Packed& Islands::pack(State& state, const SolverOptions& options, float warmth) {
  for (Island& island : packed_.islands) {
    island.velocity_iterations = options.velocity_iterations;
    island.position_iterations = options.position_iterations;
  }
  packed_.resize(bodies_.size());
  for (size_t slot = 0; slot < bodies_.size(); ++slot) {
    Body& body = state.bodies[bodies_[slot]];
    // Nothing acts on a static one.
    body.velocity = body.drag * (body.velocity + body.fall);
    body.spin *= body.spin_drag;
    body.slot = body.moves() ? static_cast<int>(slot) : kNone;
    packed_.set_slot(slot, body);
  }
  for (size_t link = 0; link < contacts_.size(); ++link)
    packed_.set_link(link, state.contacts[contacts_[link]], warmth);
  return packed_;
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
      Body& body = state.bodies[bodies_[slot]];
      if (!body.moves()) continue;
      const Solid& solid = packed_.solids[slot];
      body.velocity = {packed_.velocities[slot].x, packed_.velocities[slot].y};
      body.spin = packed_.velocities[slot].spin;
      body.start_centre = std::exchange(body.centre, solid.centre);
      body.start_angle = body.angle;
      body.angle = body.turned_to = solid.angle;
      body.transform = solid.transform;
      body.sleep_time = static_cast<float>(is_slow(body)) * (body.sleep_time + kStep);
      least_sleep = std::min(least_sleep, body.sleep_time);
    }
    if (!island.resolved || least_sleep < b2_timeToSleep) continue;
    for (int slot = island.first_slot; slot < island.end_slot; ++slot) {
      Body& body = state.bodies[bodies_[slot]];
      if (!body.moves()) continue;
      body.awake = false;
      body.sleep_time = body.spin = 0;
      body.velocity.SetZero();
    }
  }
}

}  // namespace roost::wide
