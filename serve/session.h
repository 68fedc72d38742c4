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
  struct Turn {
    size_t level = 0;
    /// How often it has been loaded in a row.
    size_t loads = 0;
  };

  /// Under a schedule, which counts the attempt in progress once a bird has been shot in it.
  [[nodiscard]] bool is_used_up(size_t level) const;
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
  Screen screen_;
  bool is_recorded_ = true;
  /// How far `load_next` has come, and whether it loaded this level.
  Turn turn_;
  bool is_dealt_ = false;
  /// By level.
  std::map<size_t, size_t> attempts_;
  std::map<size_t, int> best_scores_;
};

}  // namespace roost::serve
