#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

// All face left, and stand on wheels of one size.
namespace roost::scenes {
namespace {

Deck bogie(Mason& mason, double left, Type wheel, Type plank = Type::RectBig) {
  return chassis(mason, left, plank, wheel,
                 wheel == Type::Circle ? 2 : mason.random.integer(2, plank == Type::RectBig ? 4 : 3));
}

Deck cabin(Mason& mason, const Deck& bed, bool glazed) {
  const Column column = glazed ? Column{{Type::RectSmall, Role::Window, kUpright}}
                               : Column{{Type::RectFat, Role::Wall, kUpright}};
  const Type roof = bed.width() > 2 ? Type::RectBig : Type::RectMedium;
  return storey(mason, {roof, column, width_of(column) < 0.3 ? 0.1 : 0}, bed.middle() - bay_width(roof) / 2,
                1, bed.y);
}

Building locomotive(Mason mason, Type wheel) {
  const Deck front = bogie(mason, 0, wheel);
  const auto boiler = mason.one_of<Column>(
      {{{Type::RectFat}, {Type::RectFat}}, {{Type::SquareHole}}, {{Type::RectFat}, {Type::RectSmall}}});
  raise(mason, boiler, 0.72, front.y);
  const double top = raise(mason, boiler, 1.6, front.y);
  mason.put(Type::SquareTiny, Role::Window, 0.15, front.y);
  mason.put(mason.one_of({Type::RectSmall, Type::RectFat}), Role::Rock, 0.5, top, kUpright);
  mason.put(Type::CircleSmall, Role::Trim, 1.55, top);
  mason.put(Type::Triangle, Role::Trim, -0.45, 0, kUpright);
  const Deck roof = cabin(mason, bogie(mason, front.right + 0.03, wheel, Type::RectMedium), true);
  mason.put(Type::RectSmall, Role::Roof, roof.middle(), roof.y);
  return mason.building;
}

Building lorry_cab(Mason mason, Type wheel) {
  const Deck bed = bogie(mason, 0, wheel);
  // A bonnet under a sloping windscreen.
  const double bonnet = mason.put(Type::RectFat, Role::Wall, 0.46, bed.y);
  mason.put(Type::Triangle, Role::Window, 0.5, bonnet, kUpright);
  double top = 0;
  for (const double x : {1.05, 1.93}) top = mason.put(Type::RectMedium, Role::Wall, x, bed.y, kUpright);
  mason.room({1.16, 1.82, bed.y}, top);
  mason.put(Type::RectSmall, Role::Roof, 1.49, top);
  return mason.building;
}

Building wagon(Mason mason, Type wheel) {
  Random& random = mason.random;
  const Deck bed = bogie(mason, 0, wheel, mason.one_of({Type::RectBig, Type::RectMedium}));
  const int load = random.integer(0, 5);
  if (load <= 2) {
    const Deck roof = cabin(mason, bed, random.chance(0.6));
    if (load == 0) gable(mason, Type::RectSmall, Role::Roof, {roof.middle(), roof.y}, 1.4);
    if (load == 1)
      mason.put(bed.width() > 2 ? Type::RectMedium : Type::RectSmall, Role::Roof, roof.middle(),
                cabin(mason, roof, true).y);
  } else if (load == 3) {
    // Under a tilt.
    gable(mason, Type::RectMedium, Role::Roof, {bed.middle(), bed.y}, bed.width() - 0.4);
    mason.nook({bed.middle(), bed.y});
  } else {
    for (const double x : {bed.left + 0.13, bed.right - 0.13})
      mason.put(Type::RectSmall, Role::Wall, x, bed.y, kUpright);
    if (load == 4) {
      mason.open_place(bed.inset(0.26));
    } else {
      mason.put(Type::Circle, Role::Rock, bed.left + 0.65, bed.y);
      mason.put(bed.width() > 2 ? Type::Circle : Type::CircleSmall, Role::Rock,
                bed.right - (bed.width() > 2 ? 0.63 : 0.45), bed.y);
    }
  }
  return mason.building;
}

Building tank(Mason mason, Type wheel) {
  const int wheels = wheel == Type::Circle ? 2 : 4;
  const Deck front = chassis(mason, 0, Type::RectBig, wheel, wheels);
  const Deck back = chassis(mason, front.right + 0.03, Type::RectBig, wheel, wheels);
  mason.put(Type::Triangle, Role::Wall, 0.55, front.y, kUpright);
  mason.put(Type::Triangle, Role::Wall, back.right - 0.55, front.y);
  const Deck hull = storey(mason, {Type::RectBig, {{Type::RectFat, Role::Wall, kUpright}}}, 1.03, 1, front.y);
  double top = 0;
  for (const double x : {-0.44, 0.44}) top = mason.put(Type::RectFat, Role::Wall, hull.middle() + x, hull.y);
  // The turret's weight holds the barrel.
  top = mason.put(Type::RectBig, Role::Rock, hull.middle() - 1.2, top);
  mason.put(Type::RectSmall, Role::Wall, hull.middle() + 0.28, top - kJoint - kPlankThickness);
  top = mason.put(Type::RectMedium, Role::Wall, hull.middle(), top);
  mason.put(Type::RectFat, Role::Wall, hull.middle() - 0.42, top);
  mason.open_place({hull.middle() + 0.02, hull.middle() + 0.88, top});
  return mason.building;
}

}  // namespace

void vehicle_scene(Stage& stage) {
  Random& random = stage.random;
  stage.climb(random.uniform(0.25, 2));
  stage.flat(random.uniform(0.3, 0.8));
  const Type wheel = random.chance(0.6) ? Type::Circle : Type::CircleSmall;
  const auto head = stage.mason().one_of({locomotive, locomotive, locomotive, lorry_cab, lorry_cab, tank});
  Building train = head(stage.mason(), wheel);
  for (int i = head == tank ? random.integer(0, 2) : random.integer(head == locomotive ? 1 : 2, 3); i > 0;
       --i)
    train.include(wagon(stage.mason(), wheel), {bounds(train.objects).right + random.uniform(0.06, 0.4), 0});
  stage.place(random.chance(0.6) ? train : train.mirrored());
}

}  // namespace roost::scenes
