#include "physics/wide/solver.h"

#include <algorithm>

#include "physics/wide/contact_solver.h"
#include "physics/wide/rows.h"

namespace roost::wide {
namespace {

/// Bodies that touch each other. They are solved, and fall asleep, together.
struct Island {
  const Request* request;
  /// Its bodies' slots, and its constraints.
  Stretch slots;
  Stretch constraints;
};

class Solver {
 public:
  void solve(std::span<void* const> requests) {
    islands_.clear();
    velocities_.assign(2, {});
    bodies_.assign(2, kNone);
    constraints_.clear();
    contacts_.clear();
    for (const void* request : requests) find_islands(*static_cast<const Request*>(request));
    const auto iterations = [](const Island& island) { return island.request->options.velocity_iterations; };
    std::ranges::sort(islands_, {}, iterations);
    for (auto first = islands_.begin(); first != islands_.end();) {
      const auto end = std::ranges::upper_bound(first, islands_.end(), iterations(*first), {}, iterations);
      solve_velocities({first, end}, iterations(*first));
      first = end;
    }
    for (const Island& island : islands_) move(island);
  }

 private:
  void find_islands(const Request& request) {
    State& state = request.state;
    for (int seed = static_cast<int>(state.bodies.size()); seed-- > 0;) {
      if (!state.bodies[seed].awake || state.bodies[seed].slot != kNone) continue;
      Island island{&request, {velocities_.size()}, {contacts_.size()}};
      gather(state, seed);
      island.slots.end = velocities_.size();
      island.constraints.end = contacts_.size();
      for (size_t i = island.constraints.first; i < island.constraints.end; ++i)
        prepare(constraints_.emplace_back(), state.contacts[contacts_[i]], state, request.warmth,
                velocities_);
      islands_.push_back(island);
    }
  }

  /// The order of this search is the order of the constraints.
  void gather(State& state, int seed) {
    const auto take_in = [&](int number) {
      Body& body = state.bodies[number];
      body.awake = true;
      body.slot = static_cast<int>(velocities_.size());
      const b2Vec2 velocity = body.drag * (body.velocity + body.fall);
      velocities_.push_back({velocity.x, velocity.y, body.spin * body.spin_drag});
      bodies_.push_back(number);
      unvisited_.push_back(number);
    };
    take_in(seed);
    while (!unvisited_.empty()) {
      const int body = unvisited_.back();
      unvisited_.pop_back();
      for (int i = state.bodies[body].newest_contact; i != kNone;) {
        Contact& contact = state.contacts[i];
        const size_t side = contact.side_of(body);
        if (contact.touches() && !std::exchange(contact.in_island, true)) {
          contacts_.push_back(i);
          const Body& other = state.bodies[contact.bodies[1 - side]];
          if (other.moves() && other.slot == kNone) take_in(contact.bodies[1 - side]);
        }
        i = contact.older[side];
      }
    }
  }

  void solve_velocities(std::span<const Island> islands, int iterations) {
    stretches_.clear();
    for (const Island& island : islands) {
      if (island.constraints.end > island.constraints.first) stretches_.push_back(island.constraints);
    }
    if (stretches_.empty()) return;
    rows_.lay_out(constraints_, stretches_, velocities_.size());
    rows_.solve(velocities_, iterations);
    for (const Stretch stretch : stretches_) {
      for (size_t i = stretch.first; i < stretch.end; ++i) rows_.read_impulses(i, constraints_[i]);
    }
  }

  static void advance(Body& body, const Velocity& velocity) {
    body.velocity = {velocity.x, velocity.y};
    body.spin = velocity.spin;
    const b2Vec2 shift = kStep * body.velocity;
    if (b2Dot(shift, shift) > b2_maxTranslationSquared) body.velocity *= b2_maxTranslation / shift.Length();
    const float turn = kStep * body.spin;
    if (turn * turn > b2_maxRotationSquared) body.spin *= b2_maxRotation / b2Abs(turn);
    body.centre += kStep * body.velocity;
    body.angle += kStep * body.spin;
  }

  static bool is_slow(const Body& body) {
    return body.spin * body.spin <= b2_angularSleepTolerance * b2_angularSleepTolerance &&
           b2Dot(body.velocity, body.velocity) <= b2_linearSleepTolerance * b2_linearSleepTolerance;
  }

  void move(const Island& island) {
    State& state = island.request->state;
    const auto contacts = std::span(contacts_).subspan(island.constraints.first,
                                                       island.constraints.end - island.constraints.first);
    const auto bodies = std::span(bodies_).subspan(island.slots.first, island.slots.end - island.slots.first);
    for (size_t i = 0; i < contacts.size(); ++i)
      keep_impulses(constraints_[island.constraints.first + i], state.contacts[contacts[i]]);
    for (size_t i = 0; i < bodies.size(); ++i)
      advance(state.bodies[bodies[i]], velocities_[island.slots.first + i]);
    bool at_rest = false;
    for (int i = 0; i < island.request->options.position_iterations && !at_rest; ++i)
      at_rest = solve_positions(state, contacts);
    for (const int number : bodies) {
      Body& body = state.bodies[number];
      body.transform = body.solver_transform();
      body.sleep_time = is_slow(body) ? body.sleep_time + kStep : 0;
      at_rest = at_rest && body.sleep_time >= b2_timeToSleep;
    }
    if (!at_rest) return;
    for (const int number : bodies) {
      Body& body = state.bodies[number];
      body.awake = false;
      body.sleep_time = body.spin = 0;
      body.velocity.SetZero();
    }
  }

  std::vector<Island> islands_;
  /// By slot.
  std::vector<Velocity> velocities_;
  std::vector<int> bodies_;
  /// Side by side.
  std::vector<Constraint> constraints_;
  std::vector<int> contacts_;
  std::vector<int> unvisited_;
  std::vector<Stretch> stretches_;
  Rows rows_;
};

}  // namespace

void solve_together(std::span<void* const> requests) {
  thread_local Solver solver;
  solver.solve(requests);
}

}  // namespace roost::wide
