#include "physics/volley.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/body_plans.h"

namespace roost {
namespace {

/// A bird that has landed is looked at after 3 s, and then once a second.
constexpr int kStepsBeforeRemoval = 150;
constexpr int kStepsBetweenLooks = 50;
constexpr double kRemovalSpeed = 0.001;
constexpr int kFuseSteps = 30;
constexpr double kWhiteImpulse = 10;
constexpr double kEggImpulse = 6;

}  // namespace

void Volley::add(Dynamics& dynamics, const Missile& missile, b2Vec2 velocity, bool tapped) {
  members_.push_back({missile, dynamics.add(plan_of(missile)), tapped});
  dynamics.set_velocity(members_.back().body, velocity);
}

template <class Test>
void Volley::remove_if(Dynamics& dynamics, const Test& test) {
  std::erase_if(members_, [&](const Member& member) {
    if (!test(member)) return false;
    dynamics.remove(member.body);
    return true;
  });
}

void Volley::launch(Dynamics& dynamics, Bird bird, const Motion& motion) {
  add(dynamics, {bird, false, motion.position.x, motion.position.y},
      {static_cast<float>(motion.velocity.x), static_cast<float>(motion.velocity.y)}, false);
}

void Volley::tap(Dynamics& dynamics, double rest_x) {
  if (members_.empty() || members_.back().tapped) return;
  Member& member = members_.back();
  const Missile bird = member.missile;
  if ((member.landed >= 0 && bird.bird != Bird::Black) || !takes_tap(bird.bird, bird.x, rest_x)) return;
  member.tapped = true;
  b2Vec2 velocity = dynamics.motion(member.body).velocity;
  const auto turned = [&](float degrees) { return b2Mul(b2Rot(degrees * b2_pi / 180), velocity); };
  switch (bird.bird) {
    case Bird::Red:
      break;
    case Bird::Blue:
      dynamics.set_velocity(member.body, turned(5));
      for (const float degrees : {15.0F, -5.0F}) add(dynamics, bird, turned(degrees), true);
      break;
    case Bird::Yellow:
      velocity.Normalize();
      dynamics.push(member.body, static_cast<float>(kYellowImpulse) * velocity);
      break;
    case Bird::Black:
      member.exploding = true;
      break;
    case Bird::White: {
      dynamics.push(member.body, {0, kWhiteImpulse});
      const Missile egg{Bird::White, true, bird.x, bird.y};
      add(dynamics, egg, {0, static_cast<float>(-kEggImpulse / mass_of(egg))}, true);
      break;
    }
  }
}

void Volley::touch(int body) {
  for (Member& member : members_) {
    if (member.body != body) continue;
    member.landed = std::max(member.landed, 0);
    member.exploding = member.exploding || member.missile.egg;
  }
}

double Volley::damage_factor(int body, Material material) const {
  constexpr std::array<double, 4> kBlueFactors = {0.25, 0, 2, 1};
  const auto is_blue = [&](const Member& member) {
    return member.body == body && member.missile.bird == Bird::Blue;
  };
  return std::ranges::any_of(members_, is_blue) ? kBlueFactors[static_cast<size_t>(material)] : 1;
}

void Volley::age(Dynamics& dynamics, double edge) {
  for (Member& member : members_) {
    const BodyMotion motion = dynamics.motion(member.body);
    member.missile.x = motion.position.x;
    member.missile.y = motion.position.y;
    member.missile.rotation = motion.angle * 180 / std::numbers::pi;
    if (member.landed >= 0) ++member.landed;
    if (member.missile.bird == Bird::Black && member.landed > kFuseSteps) member.exploding = true;
  }
  remove_if(dynamics, [&](const Member& member) {
    const bool looked_at = member.landed > kStepsBeforeRemoval &&
                           (member.landed - kStepsBeforeRemoval) % kStepsBetweenLooks == 1;
    return (looked_at && dynamics.motion(member.body).velocity.Length() < kRemovalSpeed) ||
           std::abs(member.missile.x) > edge + size_of(member.missile).x / 2;
  });
}

std::vector<Point> Volley::take_blasts(Dynamics& dynamics) {
  std::vector<Point> blasts;
  remove_if(dynamics, [&](const Member& member) {
    if (member.exploding) blasts.push_back({member.missile.x, member.missile.y});
    return member.exploding;
  });
  return blasts;
}

void Volley::remove_broken_eggs(Dynamics& dynamics) {
  constexpr double kEggLife = 2;
  remove_if(dynamics, [](const Member& member) { return member.damage >= kEggLife; });
}

void Volley::clear(Dynamics& dynamics) {
  remove_if(dynamics, [](const Member& /*member*/) { return true; });
}

std::vector<Missile> Volley::missiles() const {
  std::vector<Missile> missiles;
  missiles.reserve(members_.size());
  for (const Member& member : members_) missiles.push_back(member.missile);
  return missiles;
}

}  // namespace roost
