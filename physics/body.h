#pragma once

#include "level/birds.h"
#include "level/game_builds.h"

class b2Body;
class b2World;

namespace roost {

BodyConstants body_constants(const Object& object);

/// Adds the object to a Box2D world; platforms are static.
b2Body* create_body(b2World& world, const Object& object);

/// Missiles pass through each other, since a tap makes several in one place.
b2Body* create_body(b2World& world, const Missile& missile);

/// Adds the ground, reaching `half_width` to each side.
void create_ground(b2World& world, double half_width);

}  // namespace roost
