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
  std::vector<double> merits(count);
  side_by_side(count, kTasksAThread, [&](size_t i) {
    Game game = start;
    while (!game.over()) game = game.after(shot_at(i));
    const PlayResult& result = game.result();
    merits[i] = result.won ? 1e6 - static_cast<double>(result.shots.size()) : progress_of(game);
  });
  const Shot best = shot_at(std::ranges::max_element(merits) - merits.begin());
  return [best](const Game& /*game*/, Random& /*random*/) { return best; };
}

}  // namespace roost
