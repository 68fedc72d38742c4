#include <cmath>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {

Building hut(Mason mason) {
  const Type beam = mason.one_of({Type::RectMedium, Type::RectMedium, Type::RectBig});
  const Column column = {{mason.one_of({Type::RectSmall, Type::RectFat}), Role::Wall, kUpright}};
  pitched_roof(mason, storey(mason, {beam, column, column[0].type == Type::RectSmall ? 0.12 : 0}, 0, 1, 0));
  return mason.building;
}

Building tree(Mason mason) {
  double top = mason.put(mason.one_of({Type::RectSmall, Type::RectFat}), Role::Timber, 0, 0, kUpright);
  if (mason.random.chance(0.5)) top = mason.put(Type::RectTiny, Role::Timber, 0, top);
  mason.put(mason.one_of({Type::Circle, Type::TriangleHole}), Role::Timber, 0, top);
  return mason.building;
}

Building fence(Mason mason) {
  for (int i = mason.random.integer(1, 2); i > 0; --i) {
    for (const double x : {-0.24, 0.24}) mason.put(Type::RectTiny, Role::Timber, 0.88 * i + x, 0, kUpright);
    mason.put(Type::RectSmall, Role::Timber, 0.88 * i, 0.43 + kJoint);
  }
  return mason.building;
}

Building garden_piece(Mason mason) { return mason.one_of({hut, tree, tree, fence})(mason); }

Building ore_cart(Mason mason) {
  const Deck bed = chassis(mason, 0, Type::RectMedium, Type::CircleSmall, 2);
  for (const double x : {bed.left + 0.12, bed.right - 0.12})
    mason.put(Type::RectTiny, Role::Timber, x, bed.y, kUpright);
  if (mason.random.chance(0.5)) {
    mason.open_place(bed.inset(0.24));
  } else {
    mason.put(Type::Circle, Role::Rock, bed.left + 0.63, bed.y);
    mason.put(Type::CircleSmall, Role::Window, bed.left + 1.23, bed.y);
  }
  return mason.building;
}

Building rubble(Mason mason) {
  for (int i = mason.random.integer(2, 3); i > 0; --i) {
    const Type type = mason.one_of({Type::CircleSmall, Type::CircleSmall, Type::SquareSmall});
    const double top = mason.put(type, Role::Rock, 0.47 * i, 0);
    if (type == Type::SquareSmall) mason.put(Type::CircleSmall, Role::Window, 0.47 * i, top);
  }
  return mason.building;
}

Building turret(Mason mason) {
  double top = 0;
  for (int i = mason.random.integer(1, 2); i > 0; --i) top = raise(mason, massive_column(mason), 0, top);
  mason.random.chance(0.5) ? spire(mason, {-0.42, 0.42, top}) : battlements(mason, {-0.42, 0.42, top});
  return mason.building;
}

void boulder_slope(Stage& stage) {
  stage.flat(0.3);
  stage.slope(stage.random.uniform(1.5, 2), stage.height() + stage.random.uniform(1.3, 1.9));
  Mason mason = stage.mason();
  // The plank under the boulder tips as soon as its post goes.
  mason.put(Type::RectSmall, Role::Timber, 0, 0, kUpright);
  mason.put(Type::RectMedium, Role::Timber, 0.72, 0.85 + kJoint);
  mason.put(Type::Circle, Role::Rock, 0.45, 1.07 + 2 * kJoint);
  stage.add(mason.building, stage.x() + 0.2, stage.height());
  stage.flat(1.45);
  stage.cliff(stage.height() + 0.85 + kJoint);
  stage.flat(0.9);
}

}  // namespace roost::scenes
