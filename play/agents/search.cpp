#include "play/agents/search.h"

#include <algorithm>

#include "core/fibers.h"
#include "play/agents/planner.h"
#include "play/agents/sweep.h"

namespace roost {
namespace {

Game aimed_move(const Game& game, double effort, Random& random) {
  constexpr int kForecasts = 24;
  constexpr int kRealShots = 2;
  std::vector<ShotPlan> plans = likely_shots(game, scaled(kForecasts, effort), random);
  if (plans.empty()) return game.after({});
  side_by_side(plans.size(), kForecasts, [&](size_t i) { plans[i].promise = forecast(game, plans[i]); });
  std::ranges::stable_sort(plans, std::greater(), &ShotPlan::promise);

  Game best = game.after(plans.front().shot);
  for (size_t i = 1; i < std::min(plans.size(), scaled(kRealShots, effort)); ++i) {
    if (best.result().won || plans[i].promise < progress_of(best) + 0.5) break;
    Game other = game.after(plans[i].shot);
    if (progress_of(other) > progress_of(best)) best = std::move(other);
  }
  return best;
}

}  // namespace

Game search_move(const Game& game, double effort, Random& random) {
  Game aimed = aimed_move(game, effort, random);
  const bool is_on_course = progress_of(aimed) - progress_of(game) >= share_of_next_bird(game);
  if (aimed.result().won || (is_on_course && !next_bird_bounces(game))) return aimed;
  return sweep(game, aimed, effort, 1, random).openings.front().game;
}

}  // namespace roost
