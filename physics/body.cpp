#include "physics/body.h"

#include "physics/body_plans.h"
#include "physics/box2d_dynamics.h"

namespace roost {

BodyConstants body_constants(const Object& object) {
  const BuildTable& table = table_of(object.game);
  BodyConstants constants = table.bodies[static_cast<size_t>(object.type)];
  if (object.kind() == Kind::Block && object.material == Material::Ice)
    constants.friction = table.ice_friction;
  return constants;
}

b2Body* create_body(b2World& world, const Object& object) { return create_body(world, plan_of(object)); }
b2Body* create_body(b2World& world, const Missile& missile) { return create_body(world, plan_of(missile)); }

void create_ground(b2World& world, double half_width) {
  for (const BodyPlan& plan : ground_plans(half_width)) create_body(world, plan);
}

}  // namespace roost
