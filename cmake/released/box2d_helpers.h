#pragma once

// What physics/flock.h and physics/warm_start.h offered for a Box2D world of the caller's. Roost itself uses
// none of it.

#include <algorithm>
#include <map>
#include <utility>

#include "physics/box2d_dynamics.h"
#include "physics/volley.h"

namespace roost {

class Flock {
 public:
  explicit Flock(b2World& world) : dynamics_(world) {}

  void launch(Bird bird, const Motion& motion) { volley_.launch(dynamics_, bird, motion); }
  void tap() { volley_.tap(dynamics_, -INFINITY); }
  void touch(const b2Body* body) { volley_.touch(dynamics_.number_of(body)); }
  [[nodiscard]] double damage_factor(const b2Body* body, Material material) const {
    return volley_.damage_factor(dynamics_.number_of(body), material);
  }
  void age(double edge) { volley_.age(dynamics_, edge); }
  std::vector<Point> take_blasts() { return volley_.take_blasts(dynamics_); }
  [[nodiscard]] std::vector<Missile> missiles() const { return volley_.missiles(); }
  [[nodiscard]] bool empty() const { return volley_.empty(); }

 private:
  Box2dDynamics dynamics_;
  Volley volley_;
};

namespace detail {

using BodyPair = std::pair<uintptr_t, uintptr_t>;

/// Calls `visit(bodies, place, point)` for every point at which two bodies touch.
template <class Contact, class Visit>
void for_each_contact_point(Contact* contact, const Visit& visit) {
  // Box2D 2.4 has no constant access to user data.
  const auto number = [](const b2Fixture* fixture) {
    return const_cast<b2Body*>(fixture->GetBody())->GetUserData().pointer;
  };
  for (; contact != nullptr; contact = contact->GetNext()) {
    if (!contact->IsTouching()) continue;
    const BodyPair bodies = std::minmax({number(contact->GetFixtureA()), number(contact->GetFixtureB())});
    b2WorldManifold places{};
    contact->GetWorldManifold(&places);
    auto& manifold = *contact->GetManifold();
    for (int i = 0; i < manifold.pointCount; ++i) visit(bodies, places.points[i], manifold.points[i]);
  }
}

}  // namespace detail

/// Gives the contacts of `to` the impulses that the same contacts have in `from`. Bodies are matched by their
/// user data.
inline void copy_impulses(const b2World& from, b2World& to) {
  using detail::BodyPair;
  using detail::for_each_contact_point;
  // Points are matched by place, because the two bodies of a contact may have changed roles.
  std::multimap<BodyPair, std::pair<b2Vec2, b2ManifoldPoint>> known;
  for_each_contact_point(from.GetContactList(),
                         [&](BodyPair bodies, b2Vec2 place, const b2ManifoldPoint& point) {
                           known.emplace(bodies, std::pair(place, point));
                         });
  for_each_contact_point(to.GetContactList(), [&](BodyPair bodies, b2Vec2 place, b2ManifoldPoint& point) {
    auto [match, end] = known.equal_range(bodies);
    while (match != end && b2Distance(match->second.first, place) > 0.02F) ++match;
    if (match == end) return;
    point.normalImpulse = match->second.second.normalImpulse;
    point.tangentImpulse = match->second.second.tangentImpulse;
    known.erase(match);
  });
}

}  // namespace roost
