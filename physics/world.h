#pragma once

#include <memory>
#include <vector>

#include "level/birds.h"
#include "physics/shot.h"

namespace roost {

/// Seconds of one step.
inline constexpr double kTimeStep = 0.02;
/// Units a second squared, downward, before a body's gravity scale.
inline constexpr double kGravity = 9.81;

/// A World throws an Error for a level in which the boxes of more pairs of objects overlap.
inline constexpr size_t kMaxOverlaps = 50'000;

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

/// A level in Box2D, with the game's constants, damage, destruction, TNT and birds. Deterministic.
/// Different worlds may step on different threads at once.
class World {
 public:
  explicit World(const Level& level, const SolverOptions& options = {});
  /// Carries on from `earlier`, without its birds. Box2D cannot copy a world, so this rebuilds it, and solves
  /// the contacts in another order: all copies of one world go the same way, but not quite its way.
  World(const World& earlier, const SolverOptions& options);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  void step();
  /// Lets a bird go from the sling. Its tap is left to the caller.
  void launch(Bird bird, const Shot& shot);
  void tap();

  /// True once no living body is awake and no bird is left.
  [[nodiscard]] bool asleep() const;
  /// One for each of the level's objects, in their order.
  [[nodiscard]] const std::vector<BodyState>& bodies() const;
  /// The objects that live, where they are now.
  [[nodiscard]] Objects objects() const;
  [[nodiscard]] std::vector<Missile> missiles() const;
  /// Where something exploded in the last step.
  [[nodiscard]] const std::vector<Point>& blasts() const;

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace roost
