#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

Deck centred_storey(Mason& mason, const Frame& frame, int bays, double floor) {
  return storey(mason, frame, -bays * bay_width(frame.beam) / 2, bays, floor);
}

/// Returns the top of the lowest part, on which the shaft stands.
Deck tower_foot(Mason& mason) {
  Random& random = mason.random;
  const int kind = random.integer(0, 3);
  if (kind == 0)
    return brickwork(mason, brickwork(mason, {-1.55, 1.55, 0}, 1).inset(0.45), random.integer(1, 2));
  const int bays = kind == 1 ? 2 : 1;
  const Frame frame = kind == 3 ? Frame{Type::RectBig, stilt(), 0, 1}
                                : Frame{bays == 2 ? Type::RectMedium : Type::RectBig, masonry_column(mason)};
  const Deck deck = centred_storey(mason, frame, bays, 0);
  for (const double side : {1, -1}) {
    if (bays == 2) {
      mason.put(Type::Triangle, Role::Roof, -side * (deck.right - 0.41), deck.y, side > 0 ? kUpright : 0);
    } else {
      buttress(mason, -side * deck.right, 0, deck.y + 0.1, side, Role::Timber);
    }
  }
  return bays == 2 ? deck.inset(0.84) : deck;
}

Building tower(Mason mason, double height) {
  Random& random = mason.random;
  Deck deck = tower_foot(mason);
  const bool of_timber = random.chance(0.45);
  // A pagoda's floors stick out.
  const double eaves = of_timber && random.chance(0.25) ? 0.2 : 0;
  for (bool wide = deck.width() > 2; deck.y < height; wide = wide && eaves > 0) {
    Column column = of_timber ? timber_column(mason) : masonry_column(mason);
    deck = centred_storey(mason,
                          {wide ? Type::RectBig : Type::RectMedium, column, wide ? eaves : 0,
                           of_timber ? 0.3 : 0, !wide && width_of(column) < 0.3 ? 2 : 1},
                          1, deck.y);
  }
  switch (random.integer(0, 4)) {
    case 0:
      stepped_roof(mason, deck);
      break;
    case 1:
    case 3:
      crown(mason, deck);
      break;
    case 2:
      // A lantern.
      spire(mason, {-0.42, 0.42,
                    mason.put(Type::RectSmall, Role::Beam, 0,
                              mason.put(Type::SquareHole, Role::Window, 0, deck.y))});
      break;
    default:
      spire(mason, deck);
  }
  return mason.building;
}

}  // namespace

void tower_scene(Stage& stage) {
  Random& random = stage.random;
  stage.climb(random.uniform(0.4, 1.5));
  stage.place(tower(stage.mason(), random.uniform(3.8, 5.2)), random.uniform(0.3, 0.6));
  // It falls on what is behind it.
  pasture(stage, random.uniform(0.8, 1.6));
  stage.climb(random.uniform(0.3, 2));
  stage.place(random.chance(0.6) ? tower(stage.mason(), random.uniform(2, 3.2)) : brick_tower(stage.mason()),
              0.3);
}

}  // namespace roost::scenes
