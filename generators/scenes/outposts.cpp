#include <algorithm>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

/// A slender mast under a weight, to be toppled onto what is behind it.
Building pole(Mason mason) {
  double top = 0;
  for (int i = 0; i < 2; ++i) {
    const double floor = top;
    for (const double x : {-0.118, 0.118})
      top = mason.put(Type::RectMedium, Role::Timber, x, floor, kUpright);
  }
  mason.put(mason.one_of({Type::RectFat, Type::SquareHole, Type::Circle}), Role::Rock, 0, top);
  return mason.building;
}

Building barricade(Mason mason) {
  const Role role = mason.one_of({Role::Rock, Role::Window, Role::Timber});
  const int planks = mason.random.integer(2, 4);
  for (int i = 0; i < planks; ++i)
    mason.put(Type::RectMedium, role, (i + 0.5) * (kPlankThickness + kJoint), 0, kUpright);
  buttress(mason, 0, 0, 1.8, 1, role);
  if (mason.random.chance(0.5)) buttress(mason, planks * (kPlankThickness + kJoint), 0, 1.8, -1, role);
  return mason.building;
}

/// Two planks that lean together, between wedges.
Building tent(Mason mason) {
  const double span = mason.random.uniform(1.6, 2.3);
  gable(mason, Type::RectMedium, mason.one_of({Role::Timber, Role::Rock}), {0, 0}, span);
  mason.nook({0, 0});
  for (const double side : {1, -1}) mason.put(Type::SquareTiny, Role::Trim, side * (span / 2 + 0.3), 0);
  return mason.building;
}

void knoll(Stage& stage, const Building& built) {
  Random& random = stage.random;
  if (random.chance(0.6)) stage.climb(std::max(stage.height() + random.uniform(-1.6, 1), 0.4));
  stage.place(built, random.uniform(0.3, 0.6));
}

}  // namespace

void pasture(Stage& stage, double width) {
  Mason mason = stage.mason();
  mason.open_place({0.05, width - 0.05, 0});
  stage.add(mason.building, stage.x(), stage.height());
  stage.flat(width);
}

void boulder_run(Stage& stage, int boulders, double side) {
  Mason mason = stage.mason();
  mason.put(Type::RectFat, stage.random.chance(0.5) ? Role::Window : Role::Timber, 0.425, 0);
  for (int i = 0; i < boulders; ++i)
    mason.put(Type::Circle, Role::Rock, 0.86 + (i + 0.5) * length_of(Type::Circle), 0);
  stage.place_aslant(side < 0 ? mason.building : mason.building.mirrored(),
                     -side * stage.random.integer(14, 22));
}

void covered_pit(Stage& stage, int bays) {
  constexpr double kSeat = 0.2;
  Random& random = stage.random;
  Mason mason = stage.mason();
  const Column post = {{random.chance(0.6) ? Type::RectSmall : Type::RectMedium, Role::Window, kUpright}};
  const double depth = height_of(post);
  const double pitch = bay_width(Type::RectMedium);
  const double rim = std::max(stage.height(), depth);
  Deck lid{0, bays * pitch, 0};
  for (int i = 0; i < bays; ++i) {
    if (i > 0) {
      for (const double x : {-0.118, 0.118}) raise(mason, post, i * pitch + x, -depth);
    }
    lid.y = mason.put(Type::RectMedium, Role::Timber, (i + 0.5) * pitch, 0);
    mason.room(Deck{i * pitch, (i + 1) * pitch, -depth}.inset(0.24), 0);
  }
  if (bays > 1 && random.chance(0.6)) lid = storey(mason, thick_frame(mason), 0, bays, lid.y);
  if (random.chance(0.5)) {
    for (const double x : {lid.left + 0.12, lid.right - 0.12})
      mason.put(Type::SquareTiny, Role::Timber, x, lid.y);
    ball_pile(mason, lid.inset(0.24), bays > 1 ? Type::Circle : Type::CircleSmall, Role::Rock, 3, false);
  } else {
    Deck load = lid;
    for (int row = 0; row < 3 && load.width() > 0.5; ++row)
      load = brickwork(mason, load, 1, Role::Rock).inset(0.32);
  }
  stage.climb(rim);
  stage.flat(0.6);
  stage.add(mason.building, stage.x() - kSeat, rim);
  stage.cliff(rim - depth);
  stage.flat(bays * pitch - 2 * kSeat);
  stage.cliff(rim);
  stage.flat(0.6);
}

void outpost_before(Stage& stage) {
  knoll(stage, stage.mason().one_of({pole, barricade, tent, crates, crates, shrine, shrine, brick_tower})(
                   stage.mason()));
}

void outpost_behind(Stage& stage) {
  Random& random = stage.random;
  stage.flat(random.uniform(0.2, 0.6));
  const int kind = random.integer(0, 5);
  if (kind == 0) return covered_pit(stage, 1);
  if (kind > 1)
    return knoll(stage, stage.mason().one_of({tent, crates, shrine, shrine, brick_tower, brick_tower, hut})(
                            stage.mason()));
  pasture(stage, random.uniform(1.2, 2));
  boulder_run(stage, random.integer(1, 2), -1);
  stage.flat(0.3);
}

}  // namespace roost::scenes
