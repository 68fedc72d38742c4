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

Building shrine(Mason mason) {
  const double floor = mason.random.chance(0.4) ? brickwork(mason, {0, 1.7, 0}, 1).y : 0;
  if (mason.random.chance(0.35)) {
    open_roofed_room(mason, floor);
    return mason.building;
  }
  const Frame frame = mason.random.chance(0.6) ? thick_frame(mason) : masonry_frame(mason);
  crown(mason, storey(mason, frame, 0, 1, floor));
  return mason.building;
}

Building crates(Mason mason) {
  const Role role = mason.one_of({Role::Timber, Role::Wall, Role::Window});
  const auto crate = mason.one_of<Piece>(
      {{Type::SquareHole, role}, {Type::RectFat, role, kUpright}, {Type::RectFat, role, kUpright}});
  const double pitch = width_of({crate}) + kJoint;
  const int count = mason.random.integer(2, 3) - (crate.type == Type::SquareHole ? 1 : 0);
  double top = 0;
  for (int i = 0; i < count; ++i) top = raise(mason, {crate}, (i + 0.5) * pitch, 0);
  ramp(mason, Type::RectMedium, Role::Timber, {-1.3, 0}, {0, top});
  mason.open_place({0.15, count * pitch, top});
  return mason.random.chance(0.6) ? mason.building : mason.building.mirrored();
}

Building brick_tower(Mason mason) {
  Random& random = mason.random;
  Deck deck{0.0125, 1.6925, 0};
  deck.y = brickwork(mason, deck, random.integer(0, 3), Role::Wall).y;
  if (deck.y > 0.5 && random.chance(0.4)) {
    open_roofed_room(mason, deck.y);
    return mason.building;
  }
  for (int i = deck.y < 0.5 && random.chance(0.6) ? 2 : 1; i > 0; --i) {
    Frame frame = masonry_frame(mason);
    // Only the top juts out.
    if (i > 1) frame.capital = {};
    deck = storey(mason, frame, 0, 1, deck.y);
  }
  if (random.chance(0.5)) deck.y = brickwork(mason, deck, 1, Role::Wall).y;
  crown(mason, deck);
  return mason.building;
}

Building garden_piece(Mason mason) { return mason.one_of({hut, tree, crates, crates, shrine})(mason); }

Building ore_cart(Mason mason) {
  const Deck bed = chassis(mason, 0, Type::RectMedium, Type::CircleSmall, 2);
  for (const double x : {bed.left + 0.12, bed.right - 0.12})
    mason.put(Type::SquareTiny, Role::Timber, x, bed.y);
  if (mason.random.chance(0.5)) {
    mason.open_place(bed.inset(0.24));
  } else {
    mason.put(Type::Circle, Role::Rock, bed.left + 0.63, bed.y);
    mason.put(Type::CircleSmall, Role::Window, bed.left + 1.23, bed.y);
  }
  return mason.building;
}

Building turret(Mason mason) {
  double top = 0;
  for (int i = mason.random.integer(1, 2); i > 0; --i) top = raise(mason, massive_column(mason), 0, top);
  mason.random.chance(0.5) ? spire(mason, {-0.42, 0.42, top}) : battlements(mason, {-0.42, 0.42, top});
  return mason.building;
}

}  // namespace roost::scenes
