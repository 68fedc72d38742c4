#pragma once

#include <mutex>

#include "play/game.h"

namespace roost::studio {

/// Remembers the game that is being played, so that a shot need not make the earlier ones again. Thread-safe.
class Games {
 public:
  /// The level after those shots.
  Game after(const Level& level, const std::vector<Shot>& shots);
  void remember(const Game& game);

 private:
  std::mutex mutex_;
  std::vector<Game> known_;
};

}  // namespace roost::studio
