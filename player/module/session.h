#pragma once

#include <optional>

#include "play/game.h"
#include "player/recorder.h"

namespace roost::player {

/// One level while a page plays it. page/simulation.js makes the calls.
class Session {
 public:
  explicit Session(const Level& level);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() = default;

  /// The request names its "call". Throws an Error for a shot that cannot be made.
  Json call(const Json& request);

 private:
  /// The frames since the last time, and how the game stands unless a bird is flying.
  Json news();
  Json step(int steps);
  [[nodiscard]] Json arc(const Shot& shot) const;
  [[nodiscard]] Json replay(std::string_view text) const;

  Game start_;
  Game game_;
  std::optional<Turn> turn_;
  std::optional<Recorder> recorder_;
};

}  // namespace roost::player
