#include "physics/flight.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/build_rules.h"
#include "physics/world.h"

namespace roost {
namespace {

constexpr double kSpeedPerPull = 10;
constexpr int kLongestFlight = 750;
/// The speed that a step adds downward.
constexpr double kFall = kGravity * kBirdGravityScale * kTimeStep;

/// A bird with nothing in its way.
class Flight {
 public:
  Flight(Point slingshot, Bird bird, const Shot& shot, GameBuild game)
      : bird_(bird),
        game_(game),
        offset_(body_of({.bird = bird, .game = game}).disc.value_or(Disc{}).centre),
        rest_x_(sling_rest(slingshot).x),
        boost_(bird == Bird::Yellow ? tap_step(shot) : -1),
        motion_(release(slingshot, shot)) {}

  void step() {
    Point& position = motion_.position;
    Point& velocity = motion_.velocity;
    const bool boosted = steps_++ == boost_ && takes_tap(bird_, position.x, rest_x_, game_);
    if (const double speed = boosted ? std::hypot(velocity.x, velocity.y) : 0; speed > 0) {
      const double gain = 1 + kYellowImpulse / mass_of({.bird = bird_, .game = game_}) / speed;
      velocity = {velocity.x * gain, velocity.y * gain};
    }
    velocity.y -= kFall;
    position = {position.x + velocity.x * kTimeStep, position.y + velocity.y * kTimeStep};
  }

  /// Takes in one go the steps that leave it well short of `x`, and of its boost.
  void leap_towards(double x) {
    const int most = (boost_ >= steps_ ? boost_ : kLongestFlight) - steps_;
    const double steps =
        std::floor(std::min<double>((x - centre().x) / (motion_.velocity.x * kTimeStep) - 1, most));
    if (!(steps > 0)) return;
    motion_.position.x += steps * motion_.velocity.x * kTimeStep;
    motion_.position.y += steps * (motion_.velocity.y - kFall * (steps + 1) / 2) * kTimeStep;
    motion_.velocity.y -= steps * kFall;
    steps_ += static_cast<int>(steps);
  }

  /// Whether it may yet come above that height.
  [[nodiscard]] bool can_clear(double y) const {
    return steps_ < kLongestFlight && (motion_.velocity.y > 0 || centre().y > y);
  }
  [[nodiscard]] Point centre() const {
    return {motion_.position.x + offset_.x, motion_.position.y + offset_.y};
  }
  [[nodiscard]] double side() const { return std::copysign(1, motion_.velocity.x); }

 private:
  Bird bird_;
  GameBuild game_;
  Point offset_;
  double rest_x_;
  int boost_;
  Motion motion_;
  int steps_ = 0;
};

/// Whether the bird is above `target` when it has come as far.
bool passes_over(Flight flight, Point target) {
  const double side = flight.side();
  for (flight.leap_towards(target.x); flight.can_clear(target.y); flight.leap_towards(target.x)) {
    const Point from = flight.centre();
    flight.step();
    const Point to = flight.centre();
    if ((to.x - target.x) * side >= 0)
      return std::lerp(from.y, to.y, (target.x - from.x) / (to.x - from.x)) > target.y;
  }
  return false;
}

}  // namespace

double mass_of(const Missile& missile) { return body_of(missile).mass; }

bool takes_tap(Bird bird, double x, double rest_x, GameBuild game) {
  return x + body_of({.bird = bird, .game = game}).size.x > rest_x + 2;
}

Motion release(Point slingshot, const Shot& shot) {
  const double radians = shot.angle * std::numbers::pi / 180;
  const double drawn = std::clamp(shot.pull, 0.0, 1.0);
  const Point pull{drawn * std::cos(radians), drawn * std::sin(radians)};
  const Point rest = sling_rest(slingshot);
  return {{rest.x - pull.x, rest.y - pull.y}, {kSpeedPerPull * pull.x, kSpeedPerPull * pull.y}};
}

int tap_step(const Shot& shot) {
  return shot.tap > 0 ? static_cast<int>(std::lround(shot.tap / kTimeStep)) : -1;
}

std::vector<Point> flight_path(Point slingshot, Bird bird, const Shot& shot, GameBuild game) {
  Flight flight(slingshot, bird, shot, game);
  std::vector<Point> path = {flight.centre()};
  while (flight.can_clear(kGroundY)) {
    flight.step();
    path.push_back(flight.centre());
  }
  return path;
}

std::vector<Shot> aim(Point slingshot, Bird bird, Point target, const Shot& like, GameBuild game) {
  const bool leftward = target.x < sling_rest(slingshot).x;
  const auto shot_at = [&](double rise) {
    return Shot{leftward ? std::remainder(180 - rise, 360) : rise, like.pull, like.tap};
  };
  std::vector<Shot> shots;
  bool over = false;
  constexpr int kStride = 3;
  for (int rise = -87; rise <= 90; rise += kStride) {
    if (passes_over({slingshot, bird, shot_at(rise), game}, target) == over) continue;
    double low = rise - kStride;
    double high = rise;
    while (high - low > 0.01) {
      const double middle = (low + high) / 2;
      (passes_over({slingshot, bird, shot_at(middle), game}, target) == over ? low : high) = middle;
    }
    shots.push_back(rounded(shot_at(high)));
    over = !over;
  }
  return shots;
}

double highest_reach(Point slingshot, double x) {
  // The envelope of all parabolas, less the unit by which the sling is drawn back.
  constexpr double kApex = kSpeedPerPull * kSpeedPerPull / (2 * kGravity * kBirdGravityScale);
  const Point rest = sling_rest(slingshot);
  return rest.y - 1 + kApex - std::pow(std::abs(x - rest.x) + 0.5, 2) / (4 * kApex);
}

double time_to(const std::vector<Point>& path, Point target) {
  const auto squared_distance = [&](Point it) {
    return std::pow(it.x - target.x, 2) + std::pow(it.y - target.y, 2);
  };
  return static_cast<double>(std::ranges::min_element(path, {}, squared_distance) - path.begin()) * kTimeStep;
}

Obstacles::Obstacles(const Objects& objects) {
  for (const Object& object : objects) {
    outlines_.push_back(outline(object));
    boxes_.push_back(bounds(object));
    game_ = object.game;
  }
}

std::optional<Obstacles::Hit> Obstacles::first_hit(const std::vector<Point>& path, Bird bird) const {
  const double radius = body_of({.bird = bird, .game = game_}).size.y / 2;
  for (size_t step = 0; step < path.size(); ++step) {
    const Point at = path[step];
    for (size_t i = 0; i < boxes_.size(); ++i) {
      const Box& box = boxes_[i];
      if (at.x < box.left - radius || at.x > box.right + radius || at.y > box.top + radius) continue;
      if (at.y > box.bottom - radius && distance(outlines_[i], at) < radius)
        return Hit{i, static_cast<double>(step) * kTimeStep};
    }
  }
  return std::nullopt;
}

std::vector<bool> reachable_objects(const Level& level) {
  const Obstacles obstacles(level.objects);
  std::vector<bool> reachable(level.objects.size());
  for (int halves = -40; halves < 176; ++halves) {
    const auto hit =
        obstacles.first_hit(flight_path(level.slingshot, Bird::Red, {halves / 2.0}, level.game), Bird::Red);
    if (hit) reachable[hit->object] = true;
  }
  return reachable;
}

}  // namespace roost
