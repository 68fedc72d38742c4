#pragma once

#include <memory>
#include <optional>
#include <string_view>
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

/// Both give the same results, bit for bit, on x86-64. Box2D is the reference. The wide one is several times
/// as fast on worlds that step as the tasks of one thread (core/fibers.h), whose contacts it solves together.
enum class Engine : uint8_t { Wide, Box2d };

/// Throws a UsageError that lists the names: wide, box2d.
Engine find_engine(std::string_view name);
/// For all worlds that this process makes from here on, unless their options name one.
void use_engine(Engine engine);

/// The defaults are the game's.
struct SolverOptions {
  int velocity_iterations = 100;
  int position_iterations = 100;
  /// Off: nothing loses life.
  bool damage = true;
  std::optional<Engine> engine = std::nullopt;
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
  bool operator==(const BodyState&) const = default;
};

/// The object in that state's place.
Object posed(Object object, const BodyState& state);

struct Knock;

/// A level in motion, with its build's constants, damage, destruction, TNT and birds. Deterministic.
/// Different worlds may step on different threads at once.
class World {
 public:
  explicit World(const Level& level, const SolverOptions& options = {});
  /// An exact copy, which goes on as the original would.
  World(const World& other);
  /// The same without the birds that have been shot, and with other options but the same engine.
  World(const World& earlier, const SolverOptions& options);
  World& operator=(const World&) = delete;
  ~World();

  void step();
  /// The same, and adds what happened to the objects to `knocks`.
  void step(std::vector<Knock>& knocks);
  /// Lets a bird go from the sling. Its tap is left to the caller.
  void launch(Bird bird, const Shot& shot);
  void tap();

  /// True once no living body is awake and no bird is left, or the game has declared the level over.
  [[nodiscard]] bool asleep() const;
  /// The points so far. Once the level is won, they include those for the birds that are left.
  [[nodiscard]] int score() const;
  [[nodiscard]] bool has_pigs() const;
  /// One for each of the level's objects, in their order.
  [[nodiscard]] const std::vector<BodyState>& bodies() const;
  /// The objects that live, where they are now.
  [[nodiscard]] Objects objects() const;
  [[nodiscard]] std::vector<Missile> missiles() const;
  /// Where something exploded in the last step.
  [[nodiscard]] const std::vector<Point>& blasts() const;

 private:
  class Rules;
  std::unique_ptr<Rules> rules_;
};

}  // namespace roost
