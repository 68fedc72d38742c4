#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

/// Boulders that one blow sends over the edge.
Building cairn(Mason mason) {
  for (const double x : {0.11, 1.99}) mason.put(Type::SquareTiny, Role::Window, x, 0);
  ball_pile(mason, {0.23, 1.87, 0}, Type::Circle, Role::Rock, 2, false);
  return mason.building;
}

}  // namespace

void islands_scene(Stage& stage) {
  Random& random = stage.random;
  const Building home = shrine(stage.mason());
  const double tilt = stage.mason().one_of({-0.5, 0.0, 0.6});
  double height = random.uniform(3.2, 3.8) - tilt;
  stage.slope(random.uniform(0.8, 1.5), random.uniform(0.7, 1.3));
  stage.flat(0.6);
  stage.slope(random.uniform(0.6, 1.2), 0);
  for (const Role role : {Role::Timber, Role::Window, Role::Rock}) {
    const Building built = random.chance(0.3) ? cairn(stage.mason()) : home.made_of(stage.material(role));
    const Box box = bounds(built.objects);
    const double left = stage.x() + random.uniform(-0.3, 0.3);
    stage.rock({left, height - 0.4, left + box.width() + 0.2, height});
    if (random.chance(0.5)) stage.rock({left + 0.45, height - 0.7, left + box.width() - 0.25, height - 0.4});
    stage.add(built, left + 0.1 - box.left, height);
    pasture(stage, random.uniform(0.9, 1.3));
    stage.place(crates(stage.mason()), 0.05);
    height += tilt;
  }
}

}  // namespace roost::scenes
