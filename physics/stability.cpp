#include "physics/stability.h"

#include <algorithm>
#include <cmath>

namespace roost {
namespace {

constexpr int kJudgedSteps = 500;

void count_moved(const Objects& objects, const std::vector<BodyState>& bodies, Stability& result) {
  int blocks = 0;
  for (size_t i = 0; i < objects.size(); ++i) {
    if (objects[i].kind() != Kind::Block) continue;
    ++blocks;
    result.moved += std::hypot(bodies[i].x - objects[i].x, bodies[i].y - objects[i].y) >= 0.1 ? 1 : 0;
  }
  result.score = blocks == 0 ? 0 : 1 - static_cast<double>(result.moved) / blocks;
}

void judge(const Objects& objects, Stability& result) {
  int blocks = 0;
  int kept = 0;
  for (size_t i = 0; i < objects.size(); ++i) {
    const Object& object = objects[i];
    const BodyState& body = result.bodies[i];
    const bool is_block = object.kind() == Kind::Block;
    result.damage += body.damage;
    result.stands = result.stands && (is_block ? within(object, body, kStandsTolerance) : body.alive);
    result.still = result.still && (is_block ? within(object, body, kStillTolerance) : body.alive);
    blocks += is_block ? 1 : 0;
    kept += is_block && within(object, body, {kStillTolerance.distance, 180}) ? 1 : 0;
    if (body.alive) continue;
    if (is_block) {
      result.intact = false;
      ++result.destroyed[static_cast<size_t>(object.material) % kMaterialCount];
    } else {
      ++(object.kind() == Kind::Pig ? result.pigs_died : result.tnt_exploded);
    }
  }
  if (blocks > 0) result.kept = static_cast<double>(kept) / blocks;
}

/// True if nothing has died and every block is within `tolerance`.
bool holds(const Objects& objects, const std::vector<BodyState>& bodies, Tolerance tolerance) {
  for (size_t i = 0; i < objects.size(); ++i) {
    if (!(objects[i].kind() == Kind::Block ? within(objects[i], bodies[i], tolerance) : bodies[i].alive)) {
      return false;
    }
  }
  return true;
}

/// Tells when a world has come to rest, without waiting the half second after which Box2D lets it sleep.
class Calm {
 public:
  explicit Calm(int steps) : needed_(steps) {}

  /// To be asked once before each step.
  bool has_come(const World& world) {
    // Box2D's own limits for sleep: 0.01 units and 2 degrees a second.
    const auto is_slow = [](const BodyState& body) { return body.speed <= 0.01 && body.spin <= 0.035; };
    seen_ = std::all_of(world.bodies().begin(), world.bodies().end(), is_slow) ? seen_ + 1 : 0;
    return seen_ > needed_ || world.asleep();
  }

 private:
  int needed_;
  int seen_ = 0;
};

}  // namespace

const std::vector<StabilityColumn>& stability_columns() {
  static const std::vector<StabilityColumn> kColumns = {
      {"intact", [](const Stability& s) { return s.intact ? 1.0 : 0.0; }, ColumnKind::Truth},
      {"stands", [](const Stability& s) { return s.stands ? 1.0 : 0.0; }, ColumnKind::Truth},
      {"still", [](const Stability& s) { return s.still ? 1.0 : 0.0; }, ColumnKind::Truth},
      {"kept", [](const Stability& s) { return s.kept; }},
      {"initial_speed", [](const Stability& s) { return s.initial_speed; }},
      {"damage", [](const Stability& s) { return s.damage; }},
      {"destroyed_wood", [](const Stability& s) -> double { return s.destroyed[0]; }, ColumnKind::Count},
      {"destroyed_stone", [](const Stability& s) -> double { return s.destroyed[1]; }, ColumnKind::Count},
      {"destroyed_ice", [](const Stability& s) -> double { return s.destroyed[2]; }, ColumnKind::Count},
      {"pigs_died", [](const Stability& s) -> double { return s.pigs_died; }, ColumnKind::Count},
  };
  return kColumns;
}

bool within(const Object& start, const BodyState& body, Tolerance tolerance) {
  const double dx = body.x - start.x;
  const double dy = body.y - start.y;
  const double turn = std::abs(body.rotation - start.rotation);
  return body.alive && dx * dx + dy * dy <= tolerance.distance * tolerance.distance &&
         (turn <= tolerance.angle || std::abs(std::remainder(turn, 360)) <= tolerance.angle);
}

Stability simulate(const Level& level) {
  World world(level);
  Stability result;
  world.step();
  for (const BodyState& body : world.bodies()) result.initial_speed += body.speed;
  int steps = 1;
  for (; steps < kJudgedSteps && !world.asleep(); ++steps) world.step();
  count_moved(level.objects, world.bodies(), result);
  for (; steps < kMaxSteps && !world.asleep(); ++steps) world.step();
  result.seconds = steps * kTimeStep;
  result.bodies = world.bodies();
  judge(level.objects, result);
  return result;
}

Objects judged_objects(const Level& level) {
  World world(level);
  for (int step = 0; step < kJudgedSteps && !world.asleep(); ++step) world.step();
  return world.objects();
}

bool stands_fast(const Level& level, const FastOptions& options) {
  World world(level, options.solver);
  Calm calm(options.calm_steps);
  for (int step = 0; step < kMaxSteps && !calm.has_come(world); ++step) {
    world.step();
    if (holds(level.objects, world.bodies(), options.lost)) continue;
    return step > options.trusted_steps &&
           stands_fast(level, {{}, options.lost, options.calm_steps, kMaxSteps});
  }
  return holds(level.objects, world.bodies(), kStandsTolerance);
}

std::vector<size_t> first_movers(const Level& level, int calm_steps) {
  World world(level);
  Calm calm(calm_steps);
  std::vector<size_t> movers;
  for (int step = 0; step < kMaxSteps && movers.empty() && !calm.has_come(world); ++step) {
    world.step();
    for (size_t i = 0; i < level.objects.size(); ++i) {
      if (!within(level.objects[i], world.bodies()[i], kStandsTolerance)) movers.push_back(i);
    }
  }
  return movers;
}

bool is_empty(const Level& level) {
  return std::ranges::all_of(level.objects,
                             [](const Object& object) { return object.kind() == Kind::Platform; });
}

Stability scored_stability(const Level& level) {
  Stability stability = simulate(level);
  if (is_empty(level)) stability.intact = stability.stands = stability.still = false;
  return stability;
}

}  // namespace roost
