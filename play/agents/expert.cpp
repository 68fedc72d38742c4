#include "play/agents/expert.h"

#include <algorithm>
#include <cmath>

#include "core/fibers.h"
#include "core/parallel.h"
#include "play/agents/planner.h"
#include "play/hand.h"

namespace roost {
namespace {

/// So many shots are left in a round, and each is tried so often.
struct Round {
  int shots;
  int tries;
};
constexpr std::array<Round, 3> kRounds = {{{24, 1}, {6, 3}, {2, 6}}};

}  // namespace

Shot steady_shot(std::span<const Game> games, double noise, double effort, Random& random) {
  // The games may have lost different pigs, so each of the first few suggests shots.
  const size_t advisers = std::min<size_t>(games.size(), 4);
  std::vector<ShotPlan> plans;
  for (size_t i = 0; i < advisers; ++i) {
    const std::vector<ShotPlan> more =
        likely_shots(games[i], scaled(kRounds[0].shots, effort / static_cast<double>(advisers)), random);
    plans.insert(plans.end(), more.begin(), more.end());
  }
  if (plans.empty()) return {};
  size_t next_game = 0;
  for (const Round round : kRounds) {
    plans.resize(std::min(plans.size(),
                          std::max<size_t>(scaled(round.shots, effort), next_game == 0 ? plans.size() : 1)));
    const auto tries = static_cast<size_t>(round.tries);
    // All shots of a round meet the same errors, which are spread evenly over two deviations either way.
    std::vector<double> gains(plans.size() * tries);
    side_by_side(gains.size(), kTasksAThread, [&](size_t i) {
      const size_t attempt = i % tries;
      const Game& game = games[(next_game + attempt) % games.size()];
      ShotPlan plan = plans[i / tries];
      plan.shot.angle += noise * 3.6 * ((static_cast<double>(attempt) + 0.5) / round.tries - 0.5);
      gains[i] = forecast(game, plan) - progress_of(game);
    });
    for (size_t i = 0; i < gains.size(); ++i) plans[i / tries].promise += gains[i];
    std::ranges::stable_sort(plans, std::greater(), &ShotPlan::promise);
    next_game += tries;
  }
  return plans.front().shot;
}

Policy expert_policy(const Game& /*start*/, const PlayOptions& options) {
  return [noise = std::max(options.noise, kHandNoise), effort = options.effort](const Game& game,
                                                                                Random& random) {
    return steady_shot({&game, 1}, noise, effort, random);
  };
}

}  // namespace roost
