#pragma once

#include <array>
#include <optional>
#include <vector>

#include "level/birds.h"
#include "level/game_builds.h"

// What a build of the game does with its objects, as facts and formulas. physics/ applies them, and knows no
// build by name. Times are in steps of 0.02 s.
namespace roost {

/// A round collider, in its body's frame.
struct Disc {
  Point centre;
  double radius;
};

/// A part of a body's mass. A hole has a negative density.
struct Slab {
  Polygon path;
  double density;
};

/// How the game sets up a bird or an egg.
struct MissileBody {
  double mass;
  /// Of its collider.
  Point size;
  double gravity_scale;
  double angular_damping;
  double friction = 0.4;
  double bounce = 0;
  /// Without one, it has `collider_of` the missile.
  std::optional<Disc> disc = std::nullopt;
  bool continuous = false;
  /// What its damage to a block is multiplied by, by material.
  std::array<double, kMaterialCount> factors = {1, 1, 1};
};

/// The moment at which an object begins to touch something.
struct Impact {
  const Object& struck;
  /// Relative, at the point of contact, before the solver ran.
  double speed;
  /// Of what it meets. The ground has none.
  std::optional<double> other_mass;
  /// Set if that is a bird: its factor for the material, which is 1 for a pig or TNT.
  std::optional<double> bird_factor;
  /// After the step, the other still outruns it in the direction in which it came.
  bool other_leads;
};

enum class Explosive : uint8_t { Tnt, BlackBird, Egg };

/// What a blast does to one collider.
struct Blow {
  double damage;
  Point impulse;
};

/// What stays of an object for a moment after it has died: unseen, but solid.
struct Remains {
  int steps;
  /// Empty if it is the whole body.
  std::vector<Slab> slabs = {};
};

struct Points {
  /// For each that dies, by Kind.
  std::array<int, 3> dead;
  /// For each bird that is left when the level is won.
  int spare_bird = 0;
  /// For a bird's hit.
  int (*hit)(Kind struck, double damage, double life_left) = [](Kind, double, double) { return 0; };
};

struct BuildRules {
  BodyConstants (*body)(const Object&);
  /// Empty if its mass is spread evenly over its colliders.
  std::vector<Slab> (*slabs)(const Object&) = [](const Object&) { return std::vector<Slab>(); };
  MissileBody (*missile)(const Missile&);
  /// The boxes of the ground, in a level that ends at ±`edge`.
  std::vector<Box> (*ground)(double edge);
  /// Where the birds wait that are not yet in the sling.
  std::vector<Missile> (*queue)(Point slingshot, const std::vector<Bird>& birds);

  /// The life that it costs.
  double (*damage)(const Impact&);
  /// How often it costs that, and scores.
  int (*hits)(const Impact&) = [](const Impact&) { return 1; };
  /// `away` leads from the blast to a body's position, and `gap` is the distance to its collider. Empty if
  /// that is out of reach.
  std::optional<Blow> (*blow)(Explosive, Point away, double gap);
  std::optional<Remains> (*remains)(const Object&) = [](const Object&) { return std::optional<Remains>(); };
  /// Whether it has left a level that ends at ±`edge`.
  bool (*is_lost)(const Object&, double edge);
  /// Damage in so many steps after loading is forgotten. The first shot comes later.
  int sheltered_steps = 0;
  /// Only blasts take it.
  double egg_life;

  /// A bird lives so long once it has passed the sling's mouth, which is around the slingshot's position.
  std::optional<int> bird_steps = std::nullopt;
  Disc mouth = {};
  /// The next bird is shot once everything rests, or after so long.
  int shot_steps;
  /// Once the last pig or bird is gone, the game looks for rest this often, and ends when it finds it.
  std::optional<int> steps_between_looks = std::nullopt;
  Points points;
  /// The pixels across the window in which agents see it.
  int window_width = 840;
};

inline const BuildRules& rules_of(GameBuild game) { return *table_of(game).rules; }
inline MissileBody body_of(const Missile& missile) { return rules_of(missile.game).missile(missile); }

}  // namespace roost
