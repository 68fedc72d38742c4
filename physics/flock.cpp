#include "physics/flock.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "physics/body.h"

namespace roost {
namespace {

constexpr int kStepsBeforeRemoval = 150;
constexpr double kRemovalSpeed = 0.001;
constexpr int kFuseSteps = 50;
constexpr double kWhiteImpulse = 10;
constexpr double kEggImpulse = 6;

}  // namespace

void Flock::add(const Missile& missile, Point velocity, bool tapped) {
  b2Body* body = create_body(world_, missile);
  body->SetLinearVelocity({static_cast<float>(velocity.x), static_cast<float>(velocity.y)});
  members_.push_back({missile, body, tapped});
}

template <class Test>
void Flock::remove_if(const Test& test) {
  std::erase_if(members_, [&](const Member& member) {
    if (!test(member)) return false;
    world_.DestroyBody(member.body);
    return true;
  });
}

void Flock::launch(Bird bird, const Motion& motion) {
  add({bird, false, motion.position.x, motion.position.y}, motion.velocity, false);
}

void Flock::tap() {
  if (members_.empty() || members_.back().tapped) return;
  Member& member = members_.back();
  const Missile bird = member.missile;
  if (member.landed >= 0 && bird.bird != Bird::Black) return;
  member.tapped = true;
  b2Body& body = *member.body;
  b2Vec2 velocity = body.GetLinearVelocity();
  const auto turned = [&](float degrees) { return b2Mul(b2Rot(degrees * b2_pi / 180), velocity); };
  switch (bird.bird) {
    case Bird::Red:
      break;
    case Bird::Blue:
      body.SetLinearVelocity(turned(5));
      for (const float degrees : {15.0F, -5.0F}) add(bird, {turned(degrees).x, turned(degrees).y}, true);
      break;
    case Bird::Yellow:
      velocity.Normalize();
      body.ApplyLinearImpulseToCenter(static_cast<float>(kYellowImpulse) * velocity, true);
      break;
    case Bird::Black:
      member.exploding = true;
      break;
    case Bird::White: {
      body.ApplyLinearImpulseToCenter({0, kWhiteImpulse}, true);
      const Missile egg{Bird::White, true, bird.x, bird.y};
      add(egg, {0, -kEggImpulse / mass_of(egg)}, true);
      break;
    }
  }
}

void Flock::touch(const b2Body* body) {
  for (Member& member : members_) {
    if (member.body != body) continue;
    member.landed = std::max(member.landed, 0);
    member.exploding = member.exploding || member.missile.egg;
  }
}

double Flock::damage_factor(const b2Body* body, Material material) const {
  constexpr std::array<double, 4> kBlueFactors = {0.25, 0, 2, 1};
  const auto is_blue = [&](const Member& member) {
    return member.body == body && member.missile.bird == Bird::Blue;
  };
  return std::any_of(members_.begin(), members_.end(), is_blue) ? kBlueFactors[static_cast<size_t>(material)]
                                                                : 1;
}

void Flock::age(double edge) {
  for (Member& member : members_) {
    member.missile.x = member.body->GetPosition().x;
    member.missile.y = member.body->GetPosition().y;
    member.missile.rotation = member.body->GetAngle() * 180 / std::numbers::pi;
    if (member.landed >= 0) ++member.landed;
    if (member.missile.bird == Bird::Black && member.landed > kFuseSteps) member.exploding = true;
  }
  remove_if([&](const Member& member) {
    const bool stopped =
        member.landed > kStepsBeforeRemoval && member.body->GetLinearVelocity().Length() < kRemovalSpeed;
    return stopped || std::abs(member.missile.x) > edge + size_of(member.missile).x / 2;
  });
}

std::vector<Point> Flock::take_blasts() {
  std::vector<Point> blasts;
  remove_if([&](const Member& member) {
    if (member.exploding) blasts.push_back({member.missile.x, member.missile.y});
    return member.exploding;
  });
  return blasts;
}

std::vector<Missile> Flock::missiles() const {
  std::vector<Missile> missiles;
  missiles.reserve(members_.size());
  for (const Member& member : members_) missiles.push_back(member.missile);
  return missiles;
}

}  // namespace roost
