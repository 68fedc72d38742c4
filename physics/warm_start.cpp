#include "physics/warm_start.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <map>
#include <utility>

namespace roost {
namespace {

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

}  // namespace

void copy_impulses(const b2World& from, b2World& to) {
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
