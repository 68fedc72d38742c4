#include "play/agents/sweep.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/fibers.h"
#include "core/parallel.h"
#include "level/build_rules.h"
#include "physics/flight.h"
#include "play/agents/planner.h"

namespace roost {
namespace {

/// So many outcomes are kept, and so many shots are tried at once.
constexpr size_t kKept = 8;
constexpr size_t kShotsAtOnce = kTasksAThread;

/// Point i of a sequence that fills the unit cube evenly, however early it is cut off.
std::array<double, 3> spread_point(size_t i) {
  // The inverse powers of the root of x^4 = x + 1.
  std::array<double, 3> point = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
  for (double& value : point) value = std::fmod(0.5 + value * static_cast<double>(i), 1);
  return point;
}

/// Taps fall between the release and the moment at which the bird meets something.
Shot spread_shot(const Game& game, const Obstacles& obstacles, size_t i) {
  const auto [angle, pull, tap] = spread_point(i);
  // Half of them are at full pull, which reaches the furthest and hits the hardest.
  Shot shot = rounded({std::lerp(-15, 88, angle), std::min(0.55 + 0.9 * pull, 1.0)});
  const Bird bird = game.next_bird();
  if (bird == Bird::Red) return shot;
  const std::vector<Point> path = flight_path(game.level().slingshot, bird, shot, game.level().game);
  const auto hit = obstacles.first_hit(path, bird);
  shot.tap = (hit ? hit->seconds : static_cast<double>(path.size()) * kTimeStep) * std::lerp(0.15, 1.1, tap);
  return rounded(shot);
}

Shot shot_near(Shot shot, size_t i) {
  const auto [angle, pull, tap] = spread_point(i);
  return rounded({shot.angle + 2 * (angle - 0.5), std::min(shot.pull + 0.03 * (pull - 0.5), 1.0),
                  shot.tap > 0 ? std::max(shot.tap + 0.3 * (tap - 0.5), kTimeStep) : 0});
}

/// What came of a shot.
struct Outcome {
  Game game;
  double promise = 0;
  /// Equal for shots that killed and shifted the same objects.
  uint64_t kind = 0;
};

Outcome outcome_of(const Game& before, const Shot& shot) {
  constexpr double kShifted = 0.3;
  Outcome outcome{before.after(shot)};
  const std::vector<BodyState>& bodies = outcome.game.world().bodies();
  double moved = 0;
  for (size_t i = 0; i < bodies.size(); ++i) {
    const BodyState& was = before.world().bodies()[i];
    const double way = std::hypot(bodies[i].x - was.x, bodies[i].y - was.y);
    moved += std::min(way, 3.0);
    outcome.kind = mix_hash(outcome.kind, !bodies[i].alive ? 2 : way > kShifted ? 1 : 0);
  }
  // A shot that hurts nothing may still be near one that does, if it has moved something.
  outcome.promise = progress_of(outcome.game) + 0.01 * moved / static_cast<double>(bodies.size());
  return outcome;
}

/// The best outcome of each kind, the most promising first. It stops soon after a win, and otherwise a longer
/// sweep begins with the shots of a shorter one.
std::vector<Outcome> sweep(const Game& game, size_t rounds) {
  const Obstacles obstacles(game.world().objects());
  std::vector<Outcome> best;
  for (size_t round = 0; round < rounds && (best.empty() || !best.front().game.result().won); ++round) {
    const size_t kept = best.size();
    best.resize(kept + kShotsAtOnce, {game});
    side_by_side(kShotsAtOnce, kShotsAtOnce, [&](size_t i) {
      const size_t number = round * kShotsAtOnce + i;
      best[kept + i] =
          outcome_of(game, round % 4 == 3 ? shot_near(best[i % kept].game.result().shots.back(), number)
                                          : spread_shot(game, obstacles, number));
    });
    std::ranges::stable_sort(best, std::greater(),
                             [](const Outcome& it) { return std::pair(it.game.result().won, it.promise); });
    std::set<uint64_t> kinds;
    std::erase_if(best,
                  [&](const Outcome& it) { return kinds.size() == kKept || !kinds.insert(it.kind).second; });
  }
  return best;
}

}  // namespace

bool next_bird_bounces(const Game& game) {
  return body_of({.bird = game.next_bird(), .game = game.level().game}).bounce > 0;
}

Game swept_move(const Game& game, const Game& rival, double effort) {
  const Objects objects = game.world().objects();
  const auto loose =
      static_cast<double>(std::ssize(objects) - std::ranges::count(objects, Kind::Platform, &Object::kind));
  const size_t rounds = scaled(32, effort / std::max(1.0, std::pow(loose / 16, 2)));
  const std::vector<Outcome> outcomes = sweep(game, rounds);
  const Game& greedy = outcomes.front().game;
  if (greedy.result().won) return greedy;
  // The next bird may need a way cleared, or a pig left where it is.
  if (!greedy.over() && rounds >= 2 * kKept) {
    for (const Outcome& outcome : outcomes) {
      if (sweep(outcome.game, rounds / 4).front().game.result().won) return outcome.game;
    }
  }
  return progress_of(greedy) > progress_of(rival) ? greedy : rival;
}

}  // namespace roost
