#include "play/agents/blind.h"

#include <algorithm>

#include "core/fibers.h"
#include "core/parallel.h"
#include "play/agents/planner.h"

namespace roost {

Shot random_shot(const Game& /*game*/, Random& random) {
  return rounded(
      {random.uniform(-5, 80), random.uniform(0.6, 1), random.chance(0.5) ? random.uniform(0, 3) : 0});
}

Policy constant_policy(const Game& start, const PlayOptions& options) {
  const size_t count = scaled(22, options.effort);
  const auto shot_at = [count](size_t i) {
    return rounded({-4 + 88 * static_cast<double>(i) / static_cast<double>(count)});
  };
  // The first win has the fewest birds, so the other games need not go on.
  std::vector<Game> games(count, start);
  while (std::ranges::none_of(games, &Game::over))
    side_by_side(count, kTasksAThread,
                 [&](size_t i) { games[i] = games[i].after(shot_at(i), {}, kUntilWon); });
  const auto merit = [](const Game& game) { return game.result().won ? 1e6 : progress_of(game); };
  const Shot best = shot_at(std::ranges::max_element(games, {}, merit) - games.begin());
  return [best](const Game& /*game*/, Random& /*random*/) { return best; };
}

}  // namespace roost
