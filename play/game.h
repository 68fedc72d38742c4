#pragma once

#include <array>
#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "physics/world.h"

namespace roost {

/// The next bird is shot once everything rests and the last one is gone, or after a time that depends on the
/// build. In the original, that is this many steps (15 s).
inline constexpr int kShotSteps = 750;
/// Stands for the steps of the level's own build.
inline constexpr int kWholeShot = std::numeric_limits<int>::min();
/// The same, but a shot ends as soon as its last pig is dead. Of a game that is won so, the score and the
/// damage are not final.
inline constexpr int kUntilWon = kWholeShot + 1;

/// What has happened in a level so far, from the moment that it was loaded.
struct PlayResult {
  /// The last pig has died after a shot. A level in which none lives to see one cannot be won.
  bool won = false;
  /// By the build's rules. The original gives 25 for a block and 50 for a pig.
  int score = 0;
  /// The life lost by all bodies before the first shot, and until now.
  double initial_damage = 0;
  double cumulative_damage = 0;
  /// Blocks, by material.
  std::array<int, kMaterialCount> destroyed{};
  int pigs_died = 0;
  int pigs_left = 0;
  /// One for each bird that was used.
  std::vector<Shot> shots;
  bool operator==(const PlayResult&) const = default;
};

/// Is shown the scene after every step.
using Spectator = std::function<void(const Scene&)>;

/// Is shown the world after every step, with what happened in that.
using Witness = std::function<void(const World&, const std::vector<Knock>&)>;

/// A level between two shots. It is a value, and cheap to copy exactly, so an agent can try many shots from
/// one.
class Game {
 public:
  /// Loads the level and lets it settle, exactly as `simulate` does.
  explicit Game(const Level& level, const Spectator& spectator = {});

  /// The game after the next bird is shot. Throws if there is none. A weaker `solver` and fewer `steps` give
  /// a quick forecast.
  [[nodiscard]] Game after(const Shot& shot, const SolverOptions& solver = {}, int steps = kWholeShot,
                           const Spectator& spectator = {}) const;

  [[nodiscard]] Game witnessed(const Shot& shot, int steps, const Witness& witness) const;

  /// Out of pigs or of birds.
  [[nodiscard]] bool over() const {
    return result_.pigs_left == 0 || result_.shots.size() >= level_->birds.size();
  }
  [[nodiscard]] Bird next_bird() const { return level_->birds.at(result_.shots.size()); }
  [[nodiscard]] const Level& level() const { return *level_; }
  [[nodiscard]] const World& world() const { return *world_; }
  [[nodiscard]] const PlayResult& result() const { return result_; }
  /// What there is to see now.
  [[nodiscard]] Scene scene() const { return scene_of(*world_); }
  /// The game's time since the level was loaded.
  [[nodiscard]] double seconds() const { return steps_ * kTimeStep; }

 private:
  friend class Turn;

  [[nodiscard]] Scene scene_of(const World& world) const;
  void take(std::shared_ptr<const World> world);

  std::shared_ptr<const Level> level_;
  std::shared_ptr<const World> world_;
  PlayResult result_;
  int steps_ = 0;
  bool can_be_won_ = false;
};

/// A shot while it lasts, for a player who watches and then taps.
class Turn {
 public:
  /// Shoots the next bird, as `Game::after` does.
  Turn(Game before, const Shot& shot, const SolverOptions& solver = {}, int steps = kWholeShot);

  [[nodiscard]] bool has_ended() const {
    return step_ >= steps_ || (ends_when_won_ && !world_->has_pigs()) || world_->asleep();
  }
  /// Adds what happens to the objects to `knocks`, unless that is null.
  void step(std::vector<Knock>* knocks = nullptr);
  /// Gives a shot without a tap one, at this moment. False if it has one, or the bird is too near the sling.
  bool tap();

  [[nodiscard]] const World& world() const { return *world_; }
  [[nodiscard]] Scene scene() const { return next_.scene_of(*world_); }
  /// The game after the shot, once that has ended.
  [[nodiscard]] Game end() &&;

 private:
  Game next_;
  std::shared_ptr<World> world_;
  int step_ = 0;
  int steps_;
  bool ends_when_won_;
};

/// Makes the shots in order, until the level is won. Throws if it has too few birds for them.
PlayResult replay(const Level& level, const std::vector<Shot>& shots, const Spectator& spectator = {});

}  // namespace roost
