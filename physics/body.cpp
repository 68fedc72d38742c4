#include "physics/body.h"

#include "level/build_rules.h"
#include "physics/body_plans.h"
#include "physics/box2d_dynamics.h"

namespace roost {

BodyConstants body_constants(const Object& object) { return rules_of(object.game).body(object); }

b2Body* create_body(b2World& world, const Object& object) { return create_body(world, plan_of(object)); }
b2Body* create_body(b2World& world, const Missile& missile) { return create_body(world, plan_of(missile)); }

void create_ground(b2World& world, double half_width) {
  for (const BodyPlan& plan : ground_plans(half_width)) create_body(world, plan);
}

}  // namespace roost
