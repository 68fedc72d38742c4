#include "play/agents/expert.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/fibers.h"
#include "core/parallel.h"
#include "play/agents/sweep.h"
#include "play/hand.h"

namespace roost {
namespace {

/// So many shots are left in a round, and each is tried so often.
struct Round {
  int shots;
  int tries;
};
using Rounds = std::array<Round, 3>;
constexpr Rounds kQuickRounds = {{{24, 1}, {6, 3}, {2, 6}}};
constexpr Rounds kThoroughRounds = {{{24, 2}, {8, 5}, {3, 12}}};

using Gain = std::function<double(const Game& before, const ShotPlan& plan)>;

/// Successive halving. The winner's promise is its mean gain.
ShotPlan race(std::span<const Game> games, std::vector<ShotPlan> plans, const Rounds& rounds, double noise,
              double effort, const Gain& gain) {
  for (ShotPlan& plan : plans) plan.promise = 0;
  size_t next_game = 0;
  // Rounds with an odd number of tries all have the shot without an error.
  std::map<std::tuple<const World*, double, double, double, double>, double> known;
  for (const Round round : rounds) {
    if (next_game > 0) plans.resize(std::min(plans.size(), scaled(round.shots, effort)));
    const auto tries = static_cast<size_t>(round.tries);
    // All shots of a round meet the same errors, which are spread evenly over two deviations either way.
    std::vector<double> gains(plans.size() * tries);
    side_by_side(gains.size(), kTasksAThread, [&](size_t i) {
      const size_t attempt = i % tries;
      ShotPlan plan = plans[i / tries];
      plan.shot.angle += noise * 3.6 * ((static_cast<double>(attempt) + 0.5) / round.tries - 0.5);
      const Game& game = games[(next_game + attempt) % games.size()];
      const auto key =
          std::tuple(&game.world(), plan.shot.angle, plan.shot.pull, plan.shot.tap, plan.seconds);
      gains[i] = known.contains(key) ? known.at(key) : known.emplace(key, gain(game, plan)).first->second;
    });
    for (size_t i = 0; i < gains.size(); ++i) plans[i / tries].promise += gains[i];
    std::ranges::stable_sort(plans, std::greater(), &ShotPlan::promise);
    next_game += tries;
  }
  plans.front().promise /= static_cast<double>(next_game);
  return plans.front();
}

ShotPlan steady_plan(std::span<const Game> games, double noise, double effort, Random& random) {
  // The games may have lost different pigs, so each of the first few suggests shots.
  const size_t advisers = std::min<size_t>(games.size(), 4);
  std::vector<ShotPlan> plans;
  for (size_t i = 0; i < advisers; ++i) {
    const std::vector<ShotPlan> more =
        likely_shots(games[i], scaled(kQuickRounds[0].shots, effort / static_cast<double>(advisers)), random);
    plans.insert(plans.end(), more.begin(), more.end());
  }
  if (plans.empty()) return {};
  return race(games, plans, kQuickRounds, noise, effort, [](const Game& game, const ShotPlan& plan) {
    return forecast(game, plan) - progress_of(game);
  });
}

}  // namespace

Shot steady_shot(std::span<const Game> games, double noise, double effort, Random& random) {
  return steady_plan(games, noise, effort, random).shot;
}

Shot thorough_shot(std::span<const Game> games, double noise, double effort, Random& random) {
  constexpr int kWins = 12;
  const ShotPlan aimed = steady_plan(games, noise, effort, random);
  double share = 0;
  for (const Game& game : games)
    share += next_bird_bounces(game) ? 0.95 * game.result().pigs_left : share_of_next_bird(game);
  if (aimed.promise >= share / static_cast<double>(games.size())) return aimed.shot;

  Sweep found = sweep(games[0], games[0].after(aimed.shot), effort, scaled(kWins, effort), random);
  const Gain gain = [&](const Game& game, const ShotPlan& plan) {
    return found.worth(game, tried(game, plan)) - progress_of(game);
  };
  found.plans.push_back(aimed);
  std::vector<ShotPlan> near = {race(games, found.plans, kThoroughRounds, noise, effort, gain)};
  for (size_t i = 1; i < scaled(kThoroughRounds[0].shots, effort / 2); ++i)
    near.push_back(shot_near(near[0], i));
  return race(games, near, kThoroughRounds, noise, effort / 2, gain).shot;
}

Policy expert_policy(const Game& /*start*/, const PlayOptions& options) {
  return [noise = std::max(options.noise, kHandNoise), effort = options.effort](const Game& game,
                                                                                Random& random) {
    return thorough_shot({&game, 1}, noise, effort, random);
  };
}

}  // namespace roost
