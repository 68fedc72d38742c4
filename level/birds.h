#pragma once

#include <string>
#include <vector>

#include "level/geometry.h"

namespace roost {

inline constexpr int kBirdCount = 5;

/// A bird that has left the sling, or the white bird's egg.
struct Missile {
  Bird bird = Bird::Red;
  bool egg = false;
  /// The centre.
  double x = 0;
  double y = 0;
  /// Degrees, counter-clockwise.
  double rotation = 0;
  /// Whose body it has.
  GameBuild game = GameBuild::Original;
};

/// The width and height of its picture, which are also those of its collider in the original build.
Point size_of(const Missile& missile);
/// A point given in the missile's own frame, turned and moved into the world.
Point to_world(const Missile& missile, Point local);
/// The original build's collider around its centre, which may be concave. Pictures show it in every build.
const Polygon& collider_of(const Missile& missile);
/// The convex hull of that, in the world.
Polygon outline(const Missile& missile);

/// The collider of the sling's post, around the slingshot's position.
const Polygon& post_collider();
/// Birds in a queue on the ground behind the sling.
std::vector<Missile> queued_birds(Point slingshot, const std::vector<Bird>& birds);

/// Where a bird sits in the sling before it is pulled.
inline Point sling_rest(Point slingshot) { return {slingshot.x - 0.15, slingshot.y + 0.8}; }

/// One moment of a level being played.
struct Scene {
  /// Those that live, where they are now.
  Objects objects;
  std::vector<Missile> missiles;
  /// The birds that have not been shot.
  std::vector<Bird> waiting;
  Point slingshot;
  /// The centres of the explosions since the last scene.
  std::vector<Point> blasts;
  /// For each of `objects`, its index in the level. Empty in an opening scene.
  std::vector<size_t> origins;
  /// Off: pictures leave out the sling and the waiting birds.
  bool shows_sling = true;
  /// The points so far, and where the last bird has flown. Pictures show them if they are set.
  std::optional<int> score = std::nullopt;
  std::vector<Point> trail = {};
  /// The level's, as `edge_of` gives it.
  std::optional<double> edge = std::nullopt;
  /// Places that pictures number from 1, and lines of text that explain them.
  std::vector<Point> marks = {};
  std::vector<std::string> legend = {};
};

inline Scene opening_scene(const Level& level) {
  return {level.objects, {}, level.birds, level.slingshot, {}};
}

}  // namespace roost
