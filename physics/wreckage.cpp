#include "physics/wreckage.h"

#include <algorithm>

#include "physics/body.h"
#include "physics/body_plans.h"

namespace roost {

void Wreckage::add(Dynamics& dynamics, int body, const Object& object) {
  const std::optional<Remains> remains = rules_of(object.game).remains(object);
  if (!remains) return dynamics.remove(body);
  if (remains->slabs.empty()) {
    dynamics.set_velocity(body, {0, 0});
    return wrecks_.push_back({body, body_constants(object).mass, remains->steps, false});
  }
  BodyPlan plan = plan_of(object, remains->slabs);
  plan.spin = dynamics.motion(body).spin;
  dynamics.remove(body);
  wrecks_.push_back({dynamics.add(plan), plan.mass->mass, remains->steps, true});
}

void Wreckage::age(Dynamics& dynamics) {
  for (Wreck& wreck : wrecks_) {
    wreck.is_new = false;
    if (--wreck.steps_left == 0) dynamics.remove(wreck.body);
  }
  std::erase_if(wrecks_, [](const Wreck& wreck) { return wreck.steps_left == 0; });
}

const Wreckage::Wreck* Wreckage::find(int body) const {
  const auto found = std::ranges::find(wrecks_, body, &Wreck::body);
  return found == wrecks_.end() ? nullptr : &*found;
}

}  // namespace roost
