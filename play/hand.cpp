#include "play/hand.h"

#include <cmath>

#include "core/fibers.h"
#include "core/parallel.h"

namespace roost {

Shot unsteady(Shot shot, double noise, Random& random) {
  if (noise > 0) shot.angle = rounded({std::remainder(shot.angle + noise * random.normal(), 360)}).angle;
  return shot;
}

Game replay_unsteadily(Game game, std::span<const Shot> shots, double noise, Random& random, int steps) {
  for (size_t i = 0; i < shots.size() && !game.result().won; ++i)
    game = game.after(unsteady(shots[i], noise, random), {}, steps);
  return game;
}

std::vector<Game> noisy_replays(const Game& start, std::span<const Shot> shots, size_t count, double noise,
                                uint64_t seed, int steps) {
  std::vector<Game> ends(count, start);
  side_by_side(count, kTasksAThread, [&](size_t i) {
    Random random(seed, i);
    ends[i] = replay_unsteadily(start, shots, noise, random, steps);
  });
  return ends;
}

Share wins_among(std::span<const Game> games) {
  Share wins;
  for (const Game& game : games) wins.add(game.result().won);
  return wins;
}

Share noisy_wins(const Game& start, std::span<const Shot> shots, size_t count, double noise, uint64_t seed) {
  return wins_among(noisy_replays(start, shots, count, noise, seed, kUntilWon));
}

}  // namespace roost
