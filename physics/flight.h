#pragma once

#include <optional>
#include <vector>

#include "level/birds.h"
#include "physics/shot.h"

// A bird's flight worked out without a world, step for step as Box2D moves it, for aiming.
namespace roost {

inline constexpr double kBirdGravityScale = 0.48;
/// What a tap gives the yellow bird along its velocity.
inline constexpr double kYellowImpulse = 4;

double mass_of(const Missile& missile);

struct Motion {
  Point position;
  /// Units a second.
  Point velocity;
};

/// The moment at which the sling lets go.
Motion release(Point slingshot, const Shot& shot);

/// The step before which the tap falls; -1 without one.
int tap_step(const Shot& shot);

/// Whether a bird at `x` is far enough from the sling's rest point for a tap to count.
bool takes_tap(Bird bird, double x, double rest_x, GameBuild game = GameBuild::Original);

/// The centre of the bird's collider after 0, 1, 2… steps, until it would reach the ground. Of the taps, only
/// the yellow bird's is followed.
std::vector<Point> flight_path(Point slingshot, Bird bird, const Shot& shot,
                               GameBuild game = GameBuild::Original);

/// The shots with the pull and tap of `like` that pass through `target`: the low arc, and then the high one.
/// Empty if it is out of reach.
std::vector<Shot> aim(Point slingshot, Bird bird, Point target, const Shot& like = {},
                      GameBuild game = GameBuild::Original);

/// About the highest point above `x` that a bird can reach without a tap.
double highest_reach(Point slingshot, double x);

/// Seconds until the path comes nearest to `target`.
double time_to(const std::vector<Point>& path, Point target);

/// Tells what a bird would meet first.
class Obstacles {
 public:
  struct Hit {
    /// An index into the objects.
    size_t object;
    double seconds;
  };

  explicit Obstacles(const Objects& objects);
  /// Takes the bird for a disc. Empty if it meets only the ground.
  [[nodiscard]] std::optional<Hit> first_hit(const std::vector<Point>& path, Bird bird) const;

 private:
  std::vector<Polygon> outlines_;
  std::vector<Box> boxes_;
  GameBuild game_ = GameBuild::Original;
};

/// For each object, whether some shot of a red bird meets it first.
std::vector<bool> reachable_objects(const Level& level);

}  // namespace roost
