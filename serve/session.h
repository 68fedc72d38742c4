#pragma once

#include <map>
#include <string>

#include "core/random.h"
#include "jobs/serve.h"
#include "serve/requests.h"
#include "serve/screen.h"

namespace roost::serve {

/// One agent's game. It knows nothing of sockets.
class Session {
 public:
  Session(jobs::Tournament& tournament, size_t connection);

  /// The whole reply.
  std::string answer(const Request& request);
  /// Records the attempt in progress, if a bird has been shot in it.
  void leave();

 private:
  enum class State : uint8_t { LevelSelection = 3, Playing = 5, Won = 6, Lost = 7, Over = 13 };

  bool load(size_t level);
  /// Returns the level's number, or 0 if none is left.
  size_t load_next();
  bool shoot(const Request& request, const Spectator& spectator = {});
  std::string shoot_and_record(const Request& request);
  [[nodiscard]] std::string record_at_rest(const Request& request);
  [[nodiscard]] std::string scores() const;
  [[nodiscard]] std::string truth(bool noisy);
  void record();

  jobs::Tournament& tournament_;
  size_t connection_;
  Random noise_;
  uint32_t agent_ = 0;
  State state_ = State::LevelSelection;
  /// The level that is loaded, as it started and as it is now.
  std::optional<size_t> level_;
  Game start_{Level()};
  Game game_ = start_;
  Screen screen_{Level()};
  bool is_recorded_ = true;
  /// How far `load_next` has come, in attempts, and whether it loaded this level.
  size_t turn_ = 0;
  bool is_dealt_ = false;
  /// By level.
  std::map<size_t, size_t> attempts_;
  std::map<size_t, int> best_scores_;
};

}  // namespace roost::serve
