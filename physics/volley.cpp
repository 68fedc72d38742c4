#include "physics/volley.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/build_rules.h"
#include "physics/body_plans.h"

// In the original, an egg has 2 life, and one that a blast breaks does not explode.
namespace roost {
namespace {

/// A bird that has landed is looked at after 3 s, and then once a second.
constexpr int kStepsBeforeRemoval = 150;
constexpr int kStepsBetweenLooks = 50;
constexpr double kRemovalSpeed = 0.001;
constexpr int kFuseSteps = 30;
constexpr double kWhiteImpulse = 10;
constexpr float kEggSpeed = 6;

bool is_in_mouth(const Missile& bird, Point slingshot) {
  const Disc& mouth = rules_of(bird.game).mouth;
  const Disc disc = body_of(bird).disc.value_or(Disc{});
  const Point centre = to_world(bird, disc.centre);
  return std::hypot(centre.x - slingshot.x - mouth.centre.x, centre.y - slingshot.y - mouth.centre.y) <
         mouth.radius + disc.radius;
}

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
  add(dynamics, {bird, false, motion.position.x, motion.position.y, 0, game_},
      {static_cast<float>(motion.velocity.x), static_cast<float>(motion.velocity.y)}, false);
}

void Volley::tap(Dynamics& dynamics, double rest_x) {
  if (members_.empty() || members_.back().tapped) return;
  Member& member = members_.back();
  const Missile bird = member.missile;
  if ((member.landed >= 0 && bird.bird != Bird::Black) || !takes_tap(bird.bird, bird.x, rest_x, game_))
    return;
  member.tapped = true;
  b2Vec2 velocity = dynamics.motion(member.body).velocity;
  const auto turned = [&](float degrees) { return b2Mul(b2Rot(degrees * b2_pi / 180), velocity); };
  switch (bird.bird) {
    case Bird::Red:
      break;
    case Bird::Blue:
      dynamics.set_velocity(member.body, turned(5));
      for (const int flown = member.flown; const float degrees : {15.0F, -5.0F}) {
        add(dynamics, bird, turned(degrees), true);
        members_.back().flown = flown;
      }
      break;
    case Bird::Yellow:
      velocity.Normalize();
      dynamics.push(member.body, static_cast<float>(kYellowImpulse) * velocity);
      break;
    case Bird::Black:
      member.exploding = true;
      break;
    case Bird::White:
      dynamics.push(member.body, {0, kWhiteImpulse});
      add(dynamics, {Bird::White, true, bird.x, bird.y, 0, game_}, {0, -kEggSpeed}, true);
      break;
  }
}

void Volley::touch(int body) {
  for (Member& member : members_) {
    if (member.body != body) continue;
    member.landed = std::max(member.landed, 0);
    member.exploding = member.exploding || member.missile.egg;
  }
}

const Missile* Volley::find(int body) const {
  const auto found = std::ranges::find(members_, body, &Member::body);
  return found == members_.end() ? nullptr : &found->missile;
}

bool Volley::heads_the_queue() const {
  return std::ranges::any_of(members_, [](const Member& member) {
    const Bird bird = member.missile.bird;
    const bool is_spent = member.tapped && (bird == Bird::Blue || bird == Bird::White);
    return bird == Bird::Black || (member.landed < 0 && !is_spent);
  });
}

double Volley::damage_factor(int body, Material material) const {
  const Missile* missile = find(body);
  if (missile == nullptr || material == Material::None) return 1;
  return body_of(*missile).factors[static_cast<size_t>(material)];
}

void Volley::age(Dynamics& dynamics, double edge) {
  const std::optional<int> lifetime = rules_of(game_).bird_steps;
  for (Member& member : members_) {
    const BodyMotion motion = dynamics.motion(member.body);
    member.missile.x = motion.position.x;
    member.missile.y = motion.position.y;
    member.missile.rotation = motion.angle * 180 / std::numbers::pi;
    if (member.landed >= 0) ++member.landed;
    if (lifetime && !member.missile.egg && (member.flown >= 0 || is_in_mouth(member.missile, slingshot_)))
      ++member.flown;
    if (member.missile.bird == Bird::Black && member.landed > kFuseSteps) member.exploding = true;
  }
  remove_if(dynamics, [&](const Member& member) {
    const bool looked_at = member.landed > kStepsBeforeRemoval &&
                           (member.landed - kStepsBeforeRemoval) % kStepsBetweenLooks == 1;
    return (looked_at && dynamics.motion(member.body).velocity.Length() < kRemovalSpeed) ||
           member.flown == lifetime ||
           (std::abs(member.missile.x) > edge &&
            std::abs(member.missile.x) > edge + body_of(member.missile).size.x / 2);
  });
}

std::vector<Missile> Volley::take_exploding(Dynamics& dynamics) {
  std::vector<Missile> exploding;
  remove_if(dynamics, [&](const Member& member) {
    if (member.exploding) exploding.push_back(member.missile);
    return member.exploding;
  });
  return exploding;
}

std::vector<Point> Volley::take_blasts(Dynamics& dynamics) {
  std::vector<Point> blasts;
  for (const Missile& missile : take_exploding(dynamics)) blasts.push_back({missile.x, missile.y});
  return blasts;
}

void Volley::remove_broken_eggs(Dynamics& dynamics) {
  remove_if(dynamics, [&](const Member& member) { return member.damage >= rules_of(game_).egg_life; });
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
