#include "physics/wide/impacts.h"

#include <box2d/b2_time_of_impact.h>

#include <algorithm>

#include "physics/wide/collision.h"
#include "physics/wide/impact_solver.h"

namespace roost::wide {
namespace {

b2Sweep sweep_of(const Body& body) {
  return {body.local_centre, body.start_centre, body.centre, body.start_angle, body.angle, body.start_time};
}

void set_sweep(Body& body, const b2Sweep& sweep) {
  body.start_centre = sweep.c0;
  body.centre = sweep.c;
  body.start_angle = sweep.a0;
  body.angle = sweep.a;
  body.start_time = sweep.alpha0;
  body.transform = body.solver_transform();
}

/// Leaves out the part of its way before `time`.
void start_at(Body& body, float time) {
  b2Sweep sweep = sweep_of(body);
  sweep.Advance(time);
  body.start_centre = sweep.c0;
  body.start_angle = sweep.a0;
  body.start_time = time;
}

void take_back(Body& body, float time) {
  start_at(body, time);
  body.centre = body.start_centre;
  body.angle = body.start_angle;
  body.transform = body.solver_transform();
}

/// No corner of the part has been further than this from where it is now.
float longest_way(const Body& body, const Part& part) {
  if (!body.moves()) return 0;
  const b2Vec2 reach = b2Max(part.box.upperBound - body.centre, body.centre - part.box.lowerBound);
  return (body.centre - body.start_centre).Length() + reach.Length() * b2Abs(body.angle - body.start_angle);
}

bool has(const std::vector<int>& numbers, int number) {
  return std::ranges::find(numbers, number) != numbers.end();
}

}  // namespace

void Impacts::solve() {
  for (int contact = first_impact(); contact != kNone; contact = first_impact()) {
    const float time = std::exchange(notes_[contact].time, -1);
    ++notes_[contact].impacts;
    bodies_.clear();
    contacts_.clear();
    if (!join(contact, time)) {
      notes_[contact].is_false_alarm = true;
      continue;
    }
    for (const int body : state_.contacts[contact].bodies) join_neighbours(body, time);
    solve_impact(state_, bodies_, contacts_, time, options_.velocity_iterations);
    for (const int body : bodies_) move_on(body);
    world_.find_contacts();
    notes_.resize(state_.contacts.size());
  }
  if (notes_.empty()) return;
  for (Body& body : state_.bodies) body.start_time = 0;
}

int Impacts::first_impact() {
  int first = kNone;
  float earliest = 1;
  world_.watched_contacts_.each([&](int number) {
    const Contact& contact = state_.contacts[number];
    if (!contact.continuous || contact.gone) return;
    if (!state_.bodies[contact.bodies[0]].awake && !state_.bodies[contact.bodies[1]].awake) return;
    Note note = notes_.empty() ? Note() : notes_[number];
    if (note.is_false_alarm || note.impacts > b2_maxSubSteps) return;
    if (note.time < 0) note.time = time_of_impact(contact);
    if (note.time < 1 && notes_.empty()) {
      // Those before it have been found not to hit.
      notes_.resize(state_.contacts.size());
      for (const int earlier : contacts_) notes_[earlier].time = 1;
    }
    if (notes_.empty()) return contacts_.push_back(number);
    notes_[number] = note;
    if (note.time < earliest) std::tie(first, earliest) = std::pair(number, note.time);
  });
  return 1 - 10 * b2_epsilon < earliest ? kNone : first;
}

float Impacts::time_of_impact(const Contact& contact) {
  Body& a = state_.bodies[contact.bodies[0]];
  Body& b = state_.bodies[contact.bodies[1]];
  const float start = std::max(a.start_time, b.start_time);
  if (a.start_time != b.start_time) start_at(a.start_time < start ? a : b, start);
  const Part& part_a = state_.parts[contact.parts[0]];
  const Part& part_b = state_.parts[contact.parts[1]];
  // Box2D counts it as a hit once their skins overlap by 2.75 slops. Most parts never came near that, and
  // this tells them sooner.
  const float safe = b2_polygonRadius + contact.radius - 2.4F * b2_linearSlop + longest_way(a, part_a) +
                     longest_way(b, part_b);
  if (least_distance(part_a.shape, a.transform, part_b.shape, b.transform) > safe) return 1;

  b2TOIInput input{{}, {}, sweep_of(a), sweep_of(b), 1};
  input.proxyA.Set(part_a.shape.m_vertices, part_a.shape.m_count, part_a.shape.m_radius);
  input.proxyB.Set(part_b.shape.m_vertices, part_b.shape.m_count, part_b.shape.m_radius);
  b2TOIOutput output{};
  // It counts its calls in global variables, without a lock. No result depends on them.
  b2TimeOfImpact(&output, &input);
  return output.state == b2TOIOutput::e_touching ? b2Min(start + (1 - start) * output.t, 1.0F) : 1;
}

bool Impacts::join(int contact, float time) {
  Contact& it = state_.contacts[contact];
  const std::array<b2Sweep, 2> before = {sweep_of(state_.bodies[it.bodies[0]]),
                                         sweep_of(state_.bodies[it.bodies[1]])};
  for (const int body : it.bodies) {
    if (!has(bodies_, body)) take_back(state_.bodies[body], time);
  }
  world_.update(it, true);
  notes_[contact].is_false_alarm = false;
  if (!it.touches()) {
    for (const size_t side : {0, 1}) set_sweep(state_.bodies[it.bodies[side]], before[side]);
    return false;
  }
  contacts_.push_back(contact);
  for (const int body : it.bodies) {
    if (has(bodies_, body)) continue;
    world_.wake(body);
    bodies_.push_back(body);
  }
  return true;
}

void Impacts::join_neighbours(int body, float time) {
  if (!state_.bodies[body].moves()) return;
  for (int i = state_.bodies[body].newest_contact; i != kNone && contacts_.size() < b2_maxTOIContacts;) {
    const Contact& contact = state_.contacts[i];
    const size_t side = contact.side_of(body);
    const bool matters = contact.continuous || !state_.bodies[contact.bodies[1 - side]].moves();
    if (!contact.gone && matters && !has(contacts_, i)) join(i, time);
    i = contact.older[side];
  }
}

void Impacts::move_on(int body) {
  const Body& it = state_.bodies[body];
  if (!it.moves()) return;
  if (!has(world_.moved_, body)) world_.moved_.push_back(body);
  const b2Rot turn(it.start_angle);
  const b2Transform start(it.start_centre - b2Mul(turn, it.local_centre), turn);
  for (int i = it.end_part; i-- > it.first_part;) {
    Part& part = state_.parts[i];
    part.box = box_around(part.shape, it.transform);
    world_.broad_phase_.move(part.proxy, box_around(part.shape, start), part.box);
  }
  for (int i = it.newest_contact; i != kNone; i = state_.contacts[i].older[state_.contacts[i].side_of(body)])
    notes_[i].time = -1;
}

}  // namespace roost::wide
