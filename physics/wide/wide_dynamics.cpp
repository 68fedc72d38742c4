#include "physics/wide/wide_dynamics.h"

#include <box2d/b2_contact.h>

#include "physics/wide/batch.h"
#include "physics/wide/collision.h"
#include "physics/wide/impacts.h"
#include "physics/wide/islands.h"
#include "physics/wide/manifold_kernel.h"
#include "physics/wide/quad.h"
#include "physics/wide/solver.h"

namespace roost::wide {
namespace {

/// Parts whose boxes are further apart have no manifold. Its points are within two skins of a face, across
/// and along, which makes less than three, and the boxes hold two. The rest is room for rounding.
float widest_touch(const b2AABB& box) {
  return 2 * b2_polygonRadius + 1e-5F * (b2Abs(box.lowerBound.x) + b2Abs(box.lowerBound.y));
}

void weigh(Body& body, const BodyPlan& plan) {
  float mass = 0;
  float inertia = 0;
  const auto add = [&](const b2Shape& shape) {
    b2MassData data{};
    shape.ComputeMass(&data, plan.density);
    mass += data.mass;
    body.local_centre += data.mass * data.center;
    inertia += data.I;
  };
  if (plan.circle) add(*plan.circle);
  std::for_each(plan.parts.rbegin(), plan.parts.rend(), add);
  body.local_centre *= 1 / mass;
  if (plan.mass) {
    mass = plan.mass->mass;
    inertia = plan.mass->I;
    body.local_centre = plan.mass->center;
  }
  body.inverse_mass = 1 / mass;
  body.spin = plan.spin;
  body.inverse_inertia = 1 / (inertia - mass * b2Dot(body.local_centre, body.local_centre));
  body.centre = b2Mul(body.transform, body.local_centre);
  body.fall =
      kStep * body.inverse_mass * (plan.gravity_scale * mass * b2Vec2(0, static_cast<float>(-kGravity)));
  body.drag = 1 / (1 + kStep * plan.linear_damping);
  body.spin_drag = 1 / (1 + kStep * plan.angular_damping);
}

}  // namespace

WideDynamics::KeptIslands::KeptIslands() : islands(std::make_unique<Islands>()) {}
WideDynamics::KeptIslands::KeptIslands(const KeptIslands& /*other*/) : KeptIslands() {}
WideDynamics::KeptIslands::~KeptIslands() = default;

int WideDynamics::add(const BodyPlan& plan) {
  const auto number = static_cast<int>(state_.bodies.size());
  Body& body = state_.bodies.emplace_back();
  body.transform.Set(plan.position, plan.angle);
  body.centre = plan.position;
  body.angle = body.turned_to = plan.angle;
  body.friction = plan.friction;
  body.is_bird = plan.is_bird;
  body.continuous = plan.continuous;
  body.layer = plan.layer;
  body.meets = plan.meets;
  body.bounce = plan.bounce;
  if (plan.density > 0) weigh(body, plan);
  body.start_centre = body.centre;
  body.start_angle = body.angle;
  has_continuous_ = has_continuous_ || plan.continuous;
  wake(number);
  body.first_part = static_cast<int>(state_.parts.size());
  const auto add_part = [&](const b2PolygonShape& shape) {
    const int proxy =
        broad_phase_.add(box_around(shape, body.transform), static_cast<int>(state_.parts.size()));
    state_.parts.push_back({shape, number, proxy, box_around(shape, body.solver_transform())});
  };
  for (const b2PolygonShape& part : plan.parts) add_part(padded(part));
  if (plan.circle) add_part(padded(*plan.circle));
  body.end_part = static_cast<int>(state_.parts.size());
  return number;
}

void WideDynamics::remove(int body) {
  Body& it = state_.bodies[body];
  for (int i = it.newest_contact; i != kNone; i = state_.contacts[i].older[state_.contacts[i].side_of(body)])
    drop(state_.contacts[i]);
  for (int part = it.end_part; part-- > it.first_part;) broad_phase_.remove(state_.parts[part].proxy);
  it.inverse_mass = 0;
  it.awake = false;
  kept_.are_current = false;
}

void WideDynamics::set_velocity(int body, b2Vec2 velocity) {
  Body& it = state_.bodies[body];
  if (b2Dot(velocity, velocity) > 0) wake(body);
  it.velocity = velocity;
}

void WideDynamics::push(int body, b2Vec2 impulse) {
  Body& it = state_.bodies[body];
  if (!it.awake) wake(body);
  it.velocity += it.inverse_mass * impulse;
}

BodyMotion WideDynamics::motion(int body) const {
  const Body& it = state_.bodies[body];
  return {it.transform.p, it.angle, it.velocity, it.spin, it.awake};
}

const std::vector<Touch>& WideDynamics::step(const SolverOptions& options) {
  touches_.clear();
  find_contacts();
  collide();
  if (!kept_.are_current) find_islands();
  const float warmth = std::exchange(has_stepped_, true) ? 1 / kStep * kStep : 0;
  solve(kept_.islands->pack(state_, options, warmth));
  kept_.islands->unpack(state_);
  move_boxes();
  find_contacts();
  if (has_continuous_) Impacts(*this, options).solve();
  return touches_;
}

void WideDynamics::find_islands() {
  Islands& islands = *kept_.islands;
  islands.clear();
  watched_bodies_.each([&](int body) { islands.add(state_, body); });
  kept_.are_current = true;
  for (const int body : islands.bodies()) {
    if (state_.bodies[body].moves()) watch(body);
  }
}

/// Every contact that begins or ceases to touch comes through here.
void WideDynamics::wake(int body) {
  kept_.are_current = false;
  state_.bodies[body].wake();
  if (state_.bodies[body].awake) watch(body);
}

void WideDynamics::watch(int body) {
  if (!watched_bodies_.insert(body)) return;
  // The search for its island may begin at it from now on.
  kept_.are_current = false;
  for (int i = state_.bodies[body].newest_contact; i != kNone;
       i = state_.contacts[i].older[state_.contacts[i].side_of(body)]) {
    watched_contacts_.insert(i);
    due_contacts_.insert(i);
  }
}

bool WideDynamics::are_paired(int body, int part_a, int part_b) const {
  for (int i = state_.bodies[body].newest_contact; i != kNone;) {
    const Contact& contact = state_.contacts[i];
    if (!contact.gone && std::minmax(contact.parts[0], contact.parts[1]) == std::minmax(part_a, part_b))
      return true;
    i = contact.older[contact.side_of(body)];
  }
  return false;
}

void WideDynamics::find_contacts() {
  for (auto [part_a, part_b] : broad_phase_.new_pairs()) {
    if (is_circle(state_.parts[part_a].shape)) std::swap(part_a, part_b);
    const std::array<int, 2> bodies = {state_.parts[part_a].body, state_.parts[part_b].body};
    const Body& a = state_.bodies[bodies[0]];
    const Body& b = state_.bodies[bodies[1]];
    if (&a == &b || !(a.moves() || b.moves()) || (a.is_bird && b.is_bird)) continue;
    if ((a.layer & b.meets) == 0 || (b.layer & a.meets) == 0) continue;
    if (are_paired(bodies[a.moves() ? 0 : 1], part_a, part_b)) continue;
    state_.contacts.push_back({.bodies = bodies,
                               .parts = {part_a, part_b},
                               .friction = b2MixFriction(a.friction, b.friction),
                               .continuous = a.continuous || b.continuous,
                               .bounce = b2MixRestitution(a.bounce, b.bounce),
                               .radius = state_.parts[part_b].shape.m_radius});
    link(static_cast<int>(state_.contacts.size()) - 1);
  }
}

void WideDynamics::link(int contact) {
  Contact& it = state_.contacts[contact];
  watched_contacts_.insert(contact);
  for (const size_t side : {0, 1})
    it.older[side] = std::exchange(state_.bodies[it.bodies[side]].newest_contact, contact);
}

void WideDynamics::drop(Contact& contact) {
  if (contact.touches()) {
    for (const int body : contact.bodies) wake(body);
  }
  contact.manifold.pointCount = 0;
  contact.gone = true;
  ++dropped_;
}

void WideDynamics::sweep_up() {
  dropped_ = 0;
  kept_.are_current = false;
  watched_contacts_.clear();
  std::erase_if(state_.contacts, [](const Contact& contact) { return contact.gone; });
  for (Body& body : state_.bodies) body.newest_contact = kNone;
  for (int i = 0; i < std::ssize(state_.contacts); ++i) link(i);
}

/// Most contacts neither begin nor cease to touch. They wake nothing, so their order does not matter.
void WideDynamics::refresh_the_quiet() {
  thread_local std::vector<int> room;
  room.resize(std::max(room.size(), 2 * state_.contacts.size() + 2));
  // Those between small polygons go before the middle, and the others after it.
  int* const middle = room.data() + state_.contacts.size() + 1;
  int* first = middle;
  int* end = middle;
  due_contacts_ = watched_contacts_;
  due_contacts_.erase_if([&](int number) {
    const Contact& contact = state_.contacts[number];
    const Part& a = state_.parts[contact.parts[0]];
    const Part& b = state_.parts[contact.parts[1]];
    const Body& of_a = state_.bodies[contact.bodies[0]];
    const Body& of_b = state_.bodies[contact.bodies[1]];
    // Operators that do not branch, as no processor could foresee these.
    const bool is_awake = of_a.awake | of_b.awake;
    const bool is_paired = broad_phase_.overlap(a.proxy, b.proxy);
    const bool stays = is_awake & is_paired & !contact.gone;
    const bool may_touch = gap_between(a.box, b.box) < widest_touch(a.box);
    const bool is_for_lanes = stays & may_touch & !is_circle(b.shape);
    const bool is_small = std::max(a.shape.m_count, b.shape.m_count) <= 4;
    first[-1] = *end = number;
    first -= is_for_lanes & is_small;
    end += is_for_lanes & !is_small;
    return is_for_lanes | (stays & !may_touch & !contact.touches());
  });
  if (first != end) refresh_manifolds(state_, {first, end}, due_contacts_);
}

void WideDynamics::collide() {
  refresh_the_quiet();
  due_contacts_.each([&](int number) {
    Contact& contact = state_.contacts[number];
    if (contact.gone || !(state_.bodies[contact.bodies[0]].awake || state_.bodies[contact.bodies[1]].awake))
      return watched_contacts_.erase(number);
    const Part& a = state_.parts[contact.parts[0]];
    const Part& b = state_.parts[contact.parts[1]];
    const float gap = gap_between(a.box, b.box);
    // The enlarged boxes hold the tight ones.
    if (gap >= 0 && !broad_phase_.overlap(a.proxy, b.proxy)) return drop(contact);
    const bool may_touch = gap < widest_touch(a.box);
    if (may_touch || contact.touches()) update(contact, may_touch);
  });
  if (dropped_ > 8 + state_.contacts.size() / 8) sweep_up();
}

void WideDynamics::update(Contact& contact, bool may_touch) {
  const Body& a = state_.bodies[contact.bodies[0]];
  const Body& b = state_.bodies[contact.bodies[1]];
  const Part& part_a = state_.parts[contact.parts[0]];
  const Part& part_b = state_.parts[contact.parts[1]];
  const b2Manifold before = contact.manifold;
  contact.manifold.pointCount = 0;
  if (may_touch) find_manifold(contact.manifold, part_a.shape, a.transform, part_b.shape, b.transform);
  if (contact.touches()) {
    for (b2ManifoldPoint& point : contact.manifold.points) {
      const auto was = [&](int k) {
        return (k < before.pointCount) & (before.points[k].id.key == point.id.key);
      };
      const bool is_old = was(0) | was(1);
      const b2ManifoldPoint& old = before.points[was(0) ? 0 : 1];
      point.normalImpulse = is_old ? old.normalImpulse : 0;
      point.tangentImpulse = is_old ? old.tangentImpulse : 0;
    }
  }
  if (contact.touches() == (before.pointCount > 0)) return;
  for (const int body : contact.bodies) wake(body);
  if (contact.touches()) note_touch(contact);
}

void WideDynamics::note_touch(const Contact& contact) {
  const Body& a = state_.bodies[contact.bodies[0]];
  const Body& b = state_.bodies[contact.bodies[1]];
  // Bodies of several parts begin to touch only once.
  const size_t side = a.moves() ? 0 : 1;
  for (int i = state_.bodies[contact.bodies[side]].newest_contact; i != kNone;) {
    const Contact& other = state_.contacts[i];
    const size_t same_side = other.side_of(contact.bodies[side]);
    if (&other != &contact && other.touches() && other.bodies[1 - same_side] == contact.bodies[1 - side])
      return;
    i = other.older[same_side];
  }
  b2WorldManifold manifold{};
  manifold.Initialize(&contact.manifold, a.transform, b2_polygonRadius, b.transform, contact.radius);
  const auto velocity_there = [&](const Body& body) {
    return body.velocity + b2Cross(body.spin, manifold.points[0] - body.centre);
  };
  const b2Vec2 velocity = velocity_there(a) - velocity_there(b);
  touches_.push_back({contact.bodies[0], contact.bodies[1], velocity.Length(), velocity});
}

void WideDynamics::move_boxes() {
  moved_.clear();
  watched_bodies_.each([&](int number) {
    Body& body = state_.bodies[number];
    if (!body.awake) {
      watched_bodies_.erase(number);
      kept_.are_current = false;
    }
    if (std::exchange(body.slot, kNone) == kNone) return;
    moved_.push_back(number);
    for (int i = body.end_part; i-- > body.first_part;) {
      Part& part = state_.parts[i];
      const b2AABB box = box_around(part.shape, body.transform);
      broad_phase_.move(part.proxy, body.awake ? part.box : box, box);
      part.box = box;
    }
  });
}

}  // namespace roost::wide
