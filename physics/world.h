#pragma once

#include <memory>
#include <vector>

#include "level/level.h"

namespace roost {

/// Seconds of one step.
inline constexpr double kTimeStep = 0.02;

/// The defaults are the game's.
struct SolverOptions {
  int velocity_iterations = 100;
  int position_iterations = 100;
  /// Off: nothing loses life.
  bool damage = true;
};

/// An object during a simulation. A dead one keeps its last pose.
struct BodyState {
  double x = 0;
  double y = 0;
  /// Degrees, not wrapped.
  double rotation = 0;
  /// Units a second.
  double speed = 0;
  /// Radians a second.
  double spin = 0;
  /// Life lost so far.
  double damage = 0;
  bool alive = true;
};

/// A level in Box2D, with the game's constants, damage, destruction and TNT. Deterministic.
/// Different worlds may step on different threads at once.
class World {
 public:
  explicit World(const Level& level, const SolverOptions& options = {});
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  void step();
  /// True once no living body is awake.
  [[nodiscard]] bool asleep() const;
  /// One for each of the level's objects, in their order.
  [[nodiscard]] const std::vector<BodyState>& bodies() const;

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace roost
