#include "play/solution.h"

#include <algorithm>

#include "core/fibers.h"
#include "play/agents/expert.h"

namespace roost {
namespace {

constexpr size_t kGamesAtOnce = 14;

/// Games that have had the same shots, and are not won. The exact one, if it is among them, comes first.
struct OpenGames {
  std::vector<Game> games;
  bool has_exact = true;

  void shoot(const Shot& shot, double noise, Random& random) {
    std::vector<Shot> shots;
    for (size_t i = 0; i < games.size(); ++i)
      shots.push_back(unsteady(shot, i == 0 && has_exact ? 0 : noise, random));
    side_by_side(games.size(), games.size(),
                 [&](size_t i) { games[i] = games[i].after(shots[i], {}, kUntilWon); });
    has_exact = has_exact && !games.front().result().won;
    drop_the_won();
  }
  void drop_the_won() {
    std::erase_if(games, [](const Game& game) { return game.result().won; });
  }
};

}  // namespace

std::optional<Solution> find_solution(const Game& start, const SolutionOptions& options, Random& random) {
  if (start.over()) return std::nullopt;
  OpenGames open{std::vector(kGamesAtOnce, start)};
  Solution solution;
  for (;;) {
    while (!open.games.empty() && !open.games.front().over()) {
      solution.shots.push_back((options.thorough ? thorough_shot : steady_shot)(open.games, options.noise,
                                                                                options.effort, random));
      open.shoot(solution.shots.back(), options.noise, random);
      // One unlucky game is not worth a bird.
      if (!open.has_exact && open.games.size() <= 1) break;
    }
    if (open.has_exact || (!options.any && open.games.size() > kGamesAtOnce / 4)) return std::nullopt;
    open.games =
        noisy_replays(start, solution.shots, options.replays, options.noise, random.bits(), kUntilWon);
    solution.holds = wins_among(open.games);
    // Otherwise the next bird is for the replays that failed, and then it is measured afresh.
    if (solution.is_steady() || solution.shots.size() >= start.level().birds.size()) return solution;
    open.drop_the_won();
  }
}

}  // namespace roost
