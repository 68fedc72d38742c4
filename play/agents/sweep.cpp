#include "play/agents/sweep.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/fibers.h"
#include "core/parallel.h"

namespace roost {
namespace {

/// So many shots are tried at once.
constexpr size_t kShotsAtOnce = kTasksAThread;
/// A level with more loose objects is a large one.
constexpr double kFewObjects = 16;
/// A plan for the next bird is less sure than a dead pig.
constexpr double kDiscount = 0.9;

double loose_objects(const Game& game) {
  const Objects& objects = game.level().objects;
  return static_cast<double>(std::ssize(objects) -
                             std::ranges::count(objects, Kind::Platform, &Object::kind));
}

/// Point i of a sequence that fills the unit cube evenly, however early it is cut off.
std::array<double, 3> spread_point(size_t i) {
  // The inverse powers of the root of x^4 = x + 1.
  std::array<double, 3> point = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
  for (double& value : point) value = std::fmod(0.5 + value * static_cast<double>(i), 1);
  return point;
}

/// Taps fall between the release and the moment at which the bird meets something. Where birds do not bounce,
/// it passes over shots that meet nothing loose.
ShotPlan spread_shot(const Game& game, const Objects& objects, const Obstacles& obstacles, size_t i) {
  constexpr size_t kTries = 7;
  const Bird bird = game.next_bird();
  const bool needs_target = !next_bird_bounces(game) && bird != Bird::White && bird != Bird::Black;
  for (size_t attempt = 0;; ++attempt) {
    const auto [angle, pull, tap] = spread_point(needs_target ? i * kTries + attempt : i);
    // Half of them are at full pull, which reaches the furthest and hits the hardest.
    Shot shot = rounded({std::lerp(-15, 88, angle), std::min(0.55 + 0.9 * pull, 1.0)});
    const std::vector<Point> path = flight_path(game.level().slingshot, bird, shot, game.level().game);
    const auto hit = obstacles.first_hit(path, bird);
    if (needs_target && attempt + 1 < kTries && (!hit || objects[hit->object].kind() == Kind::Platform))
      continue;
    const double seconds = hit ? hit->seconds : static_cast<double>(path.size()) * kTimeStep;
    if (bird != Bird::Red) shot.tap = seconds * std::lerp(0.15, 1.1, tap);
    return {rounded(shot), seconds};
  }
}

enum class Fate : uint8_t { Stays, Shifted, Dead };

double way_of(const Game& before, const Game& after, size_t object) {
  const BodyState& was = before.world().bodies()[object];
  const BodyState& is = after.world().bodies()[object];
  return std::hypot(is.x - was.x, is.y - was.y);
}

Fate fate_of(const Game& before, const Game& after, size_t object) {
  constexpr double kShifted = 0.3;
  if (before.world().bodies()[object].alive != after.world().bodies()[object].alive) return Fate::Dead;
  return way_of(before, after, object) > kShifted ? Fate::Shifted : Fate::Stays;
}

/// What came of a shot.
struct Outcome {
  ShotPlan plan;
  bool won = false;
  /// Equal for shots that killed and shifted the same objects.
  uint64_t kind = 0;
  /// Equal for shots of about the same angle and pull.
  uint64_t region = 0;
  /// It has killed a pig, or only just missed one.
  bool is_close = false;
};

/// The game after the shot, and how near the bird or a moving block came to the middle of a pig that lives.
std::pair<Game, double> near_miss(const Game& before, const Shot& shot) {
  const Objects& objects = before.level().objects;
  std::vector<double> misses(objects.size(), INFINITY);
  std::vector<size_t> pigs;
  for (size_t i = 0; i < objects.size(); ++i) {
    if (objects[i].kind() == Kind::Pig) pigs.push_back(i);
  }
  const Game after = before.witnessed(shot, kWholeShot, [&](const World& world, const auto& /*knocks*/) {
    const std::vector<BodyState>& bodies = world.bodies();
    const auto pass = [&](double x, double y, double radius) {
      for (const size_t pig : pigs) {
        const double across = bodies[pig].x - x;
        const double up = bodies[pig].y - y;
        misses[pig] = std::min(misses[pig], std::sqrt(across * across + up * up) - radius);
      }
    };
    for (const Missile& bird : world.missiles()) pass(bird.x, bird.y, 0.2);
    for (size_t i = 0; i < bodies.size(); ++i) {
      if (bodies[i].alive && bodies[i].speed > 0.5 && objects[i].kind() == Kind::Block)
        pass(bodies[i].x, bodies[i].y, objects[i].info().height / 2);
    }
  });
  double least = INFINITY;
  for (const size_t pig : pigs) {
    if (after.world().bodies()[pig].alive) least = std::min(least, std::max(misses[pig], 0.0));
  }
  return {after, least};
}

Outcome outcome_of(const Game& before, const ShotPlan& plan) {
  const bool is_followed = next_bird_bounces(before) && loose_objects(before) <= kFewObjects;
  auto [after, miss] =
      is_followed ? near_miss(before, plan.shot) : std::pair<Game, double>(tried(before, plan), INFINITY);
  // A collapse that wins with the weak solver often does not in the game.
  if (after.result().won && loose_objects(before) > kFewObjects) after = before.after(plan.shot);
  Outcome outcome{plan, after.result().won};
  const size_t count = before.level().objects.size();
  double moved = 0;
  for (size_t i = 0; i < count; ++i) {
    moved += std::min(way_of(before, after, i), 3.0);
    outcome.kind = mix_hash(outcome.kind, static_cast<uint64_t>(fate_of(before, after, i)));
  }
  outcome.is_close =
      next_bird_bounces(before) && (miss < 0.5 || after.result().pigs_died > before.result().pigs_died);
  outcome.region = mix_hash(std::lround(plan.shot.angle / 5), std::lround(plan.shot.pull * 10));
  // A shot that hurts nothing may still be near one that does, if it has moved something or passed a pig.
  outcome.plan.promise = progress_of(after) + 0.01 * moved / static_cast<double>(count) + 0.05 / (1 + miss);
  return outcome;
}

/// The first outcome of each kind or region, and at most `count`.
std::vector<Outcome> one_of_each(const std::vector<Outcome>& outcomes, size_t count,
                                 uint64_t Outcome::*key = &Outcome::kind) {
  std::vector<Outcome> firsts;
  for (std::set<uint64_t> kinds; const Outcome& outcome : outcomes) {
    if (firsts.size() < count && kinds.insert(outcome.*key).second) firsts.push_back(outcome);
  }
  return firsts;
}

/// The most promising first. While a win seems close, it goes on for `patience` times the rounds.
std::vector<Outcome> outcomes_of(const Game& game, size_t rounds, size_t wins, Random& random,
                                 size_t patience = 1) {
  constexpr size_t kRefined = 8;
  const Objects objects = game.world().objects();
  const Obstacles obstacles(objects);
  const size_t start = random.index(size_t{1} << 20U);
  std::vector<Outcome> all;
  const auto goes_on = [&](size_t round) {
    if (all.size() >= wins && all[wins - 1].won) return false;
    return round < rounds ||
           (round < patience * rounds && !all[0].won && std::ranges::any_of(all, &Outcome::is_close));
  };
  for (size_t round = 0; goes_on(round); ++round) {
    const std::vector<Outcome> best =
        round % 8 == 3 ? one_of_each(all, kRefined)
                       : one_of_each(all, round < rounds ? 2 * kRefined : kShotsAtOnce, &Outcome::region);
    const size_t first = all.size();
    all.resize(first + kShotsAtOnce);
    side_by_side(kShotsAtOnce, kShotsAtOnce, [&](size_t i) {
      const size_t number = start + first + i;
      all[first + i] = outcome_of(game, round % 4 == 3 || (round > 16 && round % 2 == 1)
                                            ? shot_near(best[i % best.size()].plan, number)
                                            : spread_shot(game, objects, obstacles, number));
    });
    std::ranges::stable_sort(all, std::greater(),
                             [](const Outcome& it) { return std::pair(it.won, it.plan.promise); });
  }
  return all;
}

double next_gain(const Game& game, size_t rounds, double effort, Random& random) {
  constexpr int kAimedShots = 12;
  if (game.over()) return 0;
  std::vector<ShotPlan> plans = likely_shots(game, scaled(kAimedShots, effort), random);
  side_by_side(plans.size(), kShotsAtOnce,
               [&](size_t i) { plans[i].promise = progress_of(tried(game, plans[i])); });
  double best = progress_of(game);
  for (const ShotPlan& plan : plans) best = std::max(best, plan.promise);
  if (rounds > 0 && best < progress_of(game) + game.result().pigs_left)
    best = std::max(best, outcomes_of(game, rounds, 1, random).front().plan.promise);
  return best - progress_of(game);
}

double value_of(const Opening& opening) {
  return progress_of(opening.game) + kDiscount * opening.next_gain + (opening.game.result().won ? 1 : 0);
}

}  // namespace

Game tried(const Game& game, const ShotPlan& plan) {
  return loose_objects(game) <= kFewObjects ? game.after(plan.shot) : imagined(game, plan);
}

ShotPlan shot_near(ShotPlan plan, size_t i) {
  const auto [angle, pull, tap] = spread_point(i);
  const Shot& shot = plan.shot;
  plan.shot = rounded({shot.angle + 2 * (angle - 0.5), std::min(shot.pull + 0.03 * (pull - 0.5), 1.0),
                       shot.tap > 0 ? std::max(shot.tap + 0.3 * (tap - 0.5), kTimeStep) : 0});
  return plan;
}

double Sweep::worth(const Game& before, const Game& after) const {
  if (after.result().won) return value_of({after});
  double gain = 0;
  for (const Opening& opening : openings) {
    double changed = 0;
    double alike = 0;
    for (size_t i = 0; i < before.level().objects.size(); ++i) {
      const Fate planned = fate_of(before, opening.game, i);
      const Fate met = fate_of(before, after, i);
      if (planned == Fate::Stays && met == Fate::Stays) continue;
      ++changed;
      alike += planned == met ? 1 : 0;
    }
    gain = std::max(gain, opening.next_gain * std::pow(changed > 0 ? alike / changed : 1, 2));
  }
  return value_of({after, std::min<double>(gain, after.result().pigs_left)});
}

Sweep sweep(const Game& game, const Game& rival, double effort, size_t wins, Random& random) {
  constexpr size_t kPlans = 24;
  const double size = std::max(1.0, std::pow(loose_objects(game) / kFewObjects, 2));
  const size_t rounds = scaled(next_bird_bounces(game) ? 32 : 2, effort / size);
  const bool is_last_bird = game.result().shots.size() + 1 == game.level().birds.size();
  std::vector<Outcome> outcomes = outcomes_of(game, rounds, wins, random, is_last_bird ? 6 : 1);

  Sweep found{{{rival}}};
  std::map<uint64_t, double> values;
  const bool looks_further = !outcomes.front().won && !rival.over();
  if (looks_further) found.openings[0].next_gain = next_gain(rival, rounds / 4, effort, random);
  for (const Outcome& outcome : one_of_each(outcomes, !looks_further ? 1 : size > 1 ? 3 : 8)) {
    Opening& opening = found.openings.emplace_back(Opening{game.after(outcome.plan.shot)});
    opening.next_gain = next_gain(opening.game, rounds / 4, effort, random);
    values[outcome.kind] = value_of(opening);
    if (opening.next_gain >= opening.game.result().pigs_left) break;
  }
  std::ranges::stable_sort(found.openings, std::greater(), value_of);
  std::ranges::stable_sort(outcomes, std::greater(), [&](const Outcome& it) {
    return std::pair(it.won, !it.won && values.contains(it.kind) ? values.at(it.kind) : it.plan.promise);
  });
  for (size_t i = 0; i < std::min(outcomes.size(), scaled(kPlans, effort)); ++i)
    found.plans.push_back(outcomes[i].plan);
  return found;
}

}  // namespace roost
