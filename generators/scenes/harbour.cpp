#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

void mast(Mason& mason, double x, double floor) {
  raise(mason,
        {{Type::RectMedium, Role::Timber, kUpright},
         {Type::RectSmall, Role::Timber},
         {mason.one_of({Type::TriangleHole, Type::SquareSmall}), Role::Trim}},
        x, floor);
}

/// On water of ice. Its bow and its stern lean on the banks, `bank` above the bed.
Building ship(Mason mason, int bays, double overhang, double& bank) {
  Random& random = mason.random;
  const double pitch = bay_width(Type::RectMedium);
  const Deck bed{-overhang, bays * pitch + overhang, 0};
  const double water =
      ball_pile(mason, bed, random.chance(0.6) ? Type::Circle : Type::CircleSmall, Role::Window, 1, true);
  double keel = water;
  for (int i = 0; i < bays; ++i) keel = mason.put(Type::RectMedium, Role::Beam, (i + 0.5) * pitch, water);
  const Deck deck =
      storey(mason, {Type::RectMedium, {{Type::RectSmall, Role::Wall, kUpright}}, 0.2}, 0, bays, keel);
  bank = keel + 0.55;
  ramp(mason, Type::RectMedium, Role::Wall, {0.12, keel}, {bed.left, bank});
  ramp(mason, Type::RectMedium, Role::Wall, {bays * pitch - 0.12, keel}, {bed.right, bank});
  const int cabin = random.integer(0, bays - 1);
  for (int i = 0; i < bays; ++i) {
    if (i == cabin) {
      crown(mason, storey(mason, thick_frame(mason), i * pitch, 1, deck.y));
    } else {
      mast(mason, (i + 0.25) * pitch, deck.y);
      mason.open_place({(i + 0.35) * pitch, (i + 1) * pitch - 0.05, deck.y});
    }
  }
  return mason.building;
}

}  // namespace

void harbour_scene(Stage& stage) {
  constexpr double kOverhang = 0.9;
  Random& random = stage.random;
  const int bays = random.integer(2, 3);
  double bank = 0;
  const Building boat = ship(stage.mason(), bays, kOverhang, bank);
  stage.slope(random.uniform(1.2, 2.4), bank);
  stage.flat(random.uniform(0.7, 1.4));
  stage.add(boat, stage.x() + kOverhang, 0);
  stage.cliff(0);
  stage.flat(bays * bay_width(Type::RectMedium) + 2 * kOverhang);
  stage.cliff(bank);
  stage.flat(0.7);
  if (bays == 2) stage.place(stage.mason().one_of({brick_tower, shrine, crates})(stage.mason()));
}

}  // namespace roost::scenes
