#include "play/agents/planner.h"

#include <algorithm>
#include <cmath>

#include "level/build_rules.h"
#include "physics/body.h"

namespace roost {

Planner::Planner(const Game& game, double banking)
    : objects_(game.world().objects()),
      obstacles_(objects_),
      slingshot_(game.level().slingshot),
      bird_(game.next_bird()) {
  for (const Object& object : objects_) {
    if (object.kind() == Kind::Pig) pigs_.push_back({object.x, object.y});
  }
  for (const Object& object : objects_) {
    const double nearness = 1 / (1 + std::pow(pig_distance({object.x, object.y}), 2));
    const Kind kind = object.kind();
    weights_.push_back(nearness * (kind == Kind::Platform ? banking : kind == Kind::Block ? 1 : 8));
  }
}

std::optional<ShotPlan> Planner::draw(Random& random) {
  const Object& object = objects_[random.weighted(weights_)];
  const bool banks = object.kind() == Kind::Platform;
  const Box box = bounds(object);
  const Point target = banks ? Point{random.uniform(box.left, box.right), random.uniform(box.bottom, box.top)}
                             : Point{object.x, object.y + random.uniform(-0.15, 0.25)};
  // The white bird must pass over its target.
  const Point through{target.x, target.y + (bird_ == Bird::White ? random.uniform(0.5, 4) : 0)};
  Shot like = rounded({0, random.chance(0.7) ? 1 : random.uniform(0.6, 1), 0});
  if (bird_ == Bird::Yellow) like.tap = rounded({0, 0, random.uniform(0.1, 3.2)}).tap;
  const std::vector<Shot> arcs = aim(slingshot_, bird_, through, like, object.game);
  if (arcs.empty()) return std::nullopt;
  Shot shot = random.pick(arcs);
  std::vector<Point> path = flight_path(slingshot_, bird_, shot, object.game);
  const auto hit = obstacles_.first_hit(path, bird_);
  const double arrival = time_to(path, through);
  double seconds = hit ? hit->seconds : arrival;
  const bool bombs = bird_ == Bird::White || bird_ == Bird::Black;
  if (bird_ == Bird::Blue) shot.tap = seconds - random.uniform(0.1, 0.7);
  if (bird_ == Bird::White) shot.tap = seconds = std::min(arrival, seconds - 0.06);
  if (bird_ == Bird::Black) shot.tap = seconds = std::min(arrival, seconds + random.uniform(0, 0.5));
  shot.tap = std::max(shot.tap, 0.0);
  if (hit && !bombs && &objects_[hit->object] != &object && objects_[hit->object].kind() == Kind::Platform &&
      random.chance(0.9))
    return std::nullopt;
  const auto coarse = [](double value) { return std::lround(value); };
  if (!seen_.emplace(coarse(shot.angle), coarse(shot.pull * 10), coarse(shot.tap * 5)).second)
    return std::nullopt;
  const Point end = path[std::clamp<size_t>(coarse(std::max(seconds, 0.0) / kTimeStep), 0, path.size() - 1)];
  return ShotPlan{rounded(shot), seconds, pig_distance(bird_ == Bird::White ? Point{end.x, target.y} : end)};
}

double Planner::pig_distance(Point point) const {
  double nearest = INFINITY;
  for (const Point& pig : pigs_) nearest = std::min(nearest, std::hypot(pig.x - point.x, pig.y - point.y));
  return nearest;
}

bool next_bird_bounces(const Game& game) {
  return body_of({.bird = game.next_bird(), .game = game.level().game}).bounce > 0;
}

size_t scaled(int count, double effort) {
  return static_cast<size_t>(std::max(std::lround(count * effort), 1L));
}

std::vector<ShotPlan> likely_shots(const Game& game, size_t count, Random& random) {
  Planner planner(game);
  std::vector<ShotPlan> plans;
  for (size_t draws = 0; draws < 20 * count && plans.size() < 2 * count; ++draws) {
    if (const std::optional<ShotPlan> plan = planner.draw(random)) plans.push_back(*plan);
  }
  std::ranges::stable_sort(plans, {}, &ShotPlan::miss);
  plans.resize(std::min(plans.size(), count));
  return plans;
}

double progress_of(const Game& game) {
  double wounds = 0;
  double damage = 0;
  for (size_t i = 0; i < game.level().objects.size(); ++i) {
    const Object& object = game.level().objects[i];
    const BodyState& body = game.world().bodies()[i];
    if (body.damage == 0) continue;
    // Builds count life in different units. These are the original's.
    const double lost = body.damage * (body_constants({object.type}).life / body_constants(object).life);
    damage += lost;
    if (body.alive && object.kind() == Kind::Pig) wounds += lost;
  }
  return game.result().pigs_died + 0.1 * wounds + 0.0005 * damage;
}

double share_of_next_bird(const Game& game) {
  const size_t birds = game.level().birds.size() - game.result().shots.size();
  return 0.9 * game.result().pigs_left / static_cast<double>(birds);
}

Game imagined(const Game& game, const ShotPlan& plan) {
  constexpr SolverOptions kSolver{8, 3};
  // Where things bounce, they also roll for longer.
  const double seconds_after_landing = next_bird_bounces(game) ? 6 : 2.2;
  return game.after(plan.shot, kSolver, static_cast<int>((plan.seconds + seconds_after_landing) / kTimeStep));
}

double forecast(const Game& game, const ShotPlan& plan) { return progress_of(imagined(game, plan)); }

}  // namespace roost
