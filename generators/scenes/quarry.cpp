#include <algorithm>
#include <cmath>
#include <numbers>

#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

// Heaps, and what holds them.
namespace roost::scenes {
namespace {

/// Courses of blocks from x = `left`, each shorter than the one below.
void courses(Mason& mason, double left, double floor, double ceiling, double length) {
  const Role other = mason.one_of({Role::Wall, Role::Window, Role::Beam});
  for (int row = 0; floor + 0.3 < ceiling && length > 0.4; ++row) {
    const bool is_thin = length > 1.7 && floor > 1.7 && mason.random.chance(0.4);
    const Role role = row % 2 == 0 ? Role::Wall : other;
    double top = floor;
    double done = 0;
    while (done + 0.4 < length) {
      const double rest = length - done;
      const Type type = is_thin ? (rest > 1.65 ? Type::RectMedium : Type::RectSmall)
                        : rest > 0.82 && mason.random.chance(0.8) ? Type::RectFat
                                                                  : Type::SquareSmall;
      top = mason.put(type, role, left + done + kJoint + length_of(type) / 2, floor);
      done += length_of(type) + kJoint;
    }
    floor = top;
    length = std::min(length, done) - mason.one_of({0.0, 0.0, 0.44});
  }
}

/// Masonry for a corner, around a chamber in the corner itself. It stands when it is turned by 45 degrees.
Building corner_stack(Mason mason, Point size) {
  constexpr double kChamber = 0.87;
  mason.put(Type::RectMedium, Role::Timber, kChamber + kJoint + 0.11, 0, kUpright);
  const double lid = mason.put(Type::RectFat, Role::Timber, kChamber / 2 + kJoint / 2, kChamber);
  courses(mason, kChamber + kPlankThickness + kJoint, 0, 1.8, size.x - 1);
  courses(mason, 0, lid, 1.8, kChamber);
  courses(mason, 0, bounds(mason.building.objects).top, size.y + 0.3, std::min(size.x - 1, 2.2));
  return mason.building;
}

}  // namespace

void valley_scene(Stage& stage) {
  Random& random = stage.random;
  const double bottom = random.uniform(0.25, 0.4);
  const double depth = random.uniform(2.3, 3.1);
  const double front = depth - random.uniform(0.4, 0.9);
  stage.slope(random.uniform(1, 2), bottom + front);
  pasture(stage, random.uniform(0.7, 1.2));
  stage.slope(front, bottom);
  Building stack =
      corner_stack(stage.mason(), {depth * std::numbers::sqrt2, front * std::numbers::sqrt2}).turned(45);
  stack.rooms.push_back({{-0.3, 0.12, 0.3, 0.7}, false});
  stage.add(stack, stage.x(), bottom);
  stage.slope(depth, bottom + depth);
  stage.flat(0.3);
  stage.place(stage.mason().one_of({shrine, brick_tower, crates})(stage.mason()), 0.2);
}

void silo_scene(Stage& stage) {
  Random& random = stage.random;
  const Building tower = brick_tower(stage.mason());
  const int bays = random.integer(1, 2);
  Mason mason = stage.mason();
  // The pigs live under the store, whose walls are the towers.
  const Deck deck =
      storey(mason, {Type::RectMedium, {{Type::RectSmall, Role::Window, kUpright}}}, 0, bays, 0);
  const Role role = mason.one_of({Role::Window, Role::Window, Role::Rock, Role::Timber});
  const bool is_fine = bays == 1 || random.chance(0.3);
  ball_pile(mason, deck, is_fine ? Type::CircleSmall : Type::Circle, role, is_fine && bays == 1 ? 4 : 3,
            true);
  const double floor = random.uniform(0, 0.5);
  const auto wall = [&](const Building& built) {
    stage.cliff(floor + deck.y + 0.2);
    stage.place(built, 0.01);
  };
  stage.slope(random.uniform(0.8, 1.8), floor + deck.y + 0.2);
  stage.flat(0.2);
  wall(tower);
  stage.cliff(floor);
  stage.place(mason.building, 0.02);
  wall(tower.mirrored());
}

void avalanche_scene(Stage& stage) {
  Random& random = stage.random;
  const auto guard = [&] {
    stage.place(stage.mason().one_of({shrine, brick_tower, brick_tower})(stage.mason()), 0.3);
  };
  if (random.chance(0.5)) {
    // They roll away from the sling, to pigs that the hill hides.
    stage.climb(random.uniform(2.4, 3.2));
    guard();
    boulder_run(stage, random.integer(2, 3), 1);
    stage.slope(random.uniform(1, 1.8), random.uniform(0, 0.4));
    pasture(stage, random.uniform(1.8, 2.8));
    return guard();
  }
  // They roll back, to pigs under a roof of rock.
  const double floor = random.uniform(0, 0.6);
  const double width = random.uniform(2.2, 3);
  stage.slope(random.uniform(1, 2), floor + 1.7);
  stage.flat(0.6);
  stage.rock({stage.x(), floor + 1.3, stage.x() + width, floor + 1.7});
  stage.add(brick_tower(stage.mason()), stage.x() + random.uniform(-0.3, 0.3), floor + 1.7);
  stage.cliff(floor);
  pasture(stage, width);
  stage.slope(random.uniform(1.6, 2.4), floor + random.uniform(0.9, 1.4));
  boulder_run(stage, random.integer(2, 4), -1);
  guard();
}

}  // namespace roost::scenes
