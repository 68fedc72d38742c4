#pragma once

#include "physics/dynamics.h"

// The bodies that the game makes.
namespace roost {

struct Slab;

/// Platforms are static.
BodyPlan plan_of(const Object& object);
/// With these in place of its colliders.
BodyPlan plan_of(const Object& object, const std::vector<Slab>& slabs);
BodyPlan plan_of(const Missile& missile);
/// A bird in the queue, which stays where it is.
BodyPlan waiting_plan(const Missile& bird);
BodyPlan post_plan(Point slingshot);
/// The boxes of the ground, in a level that ends at ±`edge`.
std::vector<BodyPlan> ground_plans(double edge, GameBuild game);
/// The original build's, which reach at least `half_width` to each side of their seam at x = 0.
std::vector<BodyPlan> ground_plans(double half_width);

}  // namespace roost
