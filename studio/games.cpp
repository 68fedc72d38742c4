#include "studio/games.h"

#include <algorithm>
#include <optional>

namespace roost::studio {

Game Games::after(const Level& level, const std::vector<Shot>& shots) {
  std::optional<Game> game;
  {
    const std::lock_guard lock(mutex_);
    for (const Game& known : known_) {
      if (known.result().shots == shots && known.level() == level) game = known;
    }
  }
  if (game) return *game;
  game.emplace(level);
  for (const Shot& shot : shots) game = game->after(shot);
  remember(*game);
  return *game;
}

void Games::remember(const Game& game) {
  constexpr size_t kMostGames = 8;
  const std::lock_guard lock(mutex_);
  if (known_.size() == kMostGames) known_.erase(known_.begin());
  known_.push_back(game);
}

}  // namespace roost::studio
