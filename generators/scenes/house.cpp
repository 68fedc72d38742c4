#include <algorithm>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

Building house(Mason mason, int bays) {
  Random& random = mason.random;
  const Type beam = mason.one_of({Type::RectMedium, Type::RectBig});
  const bool on_stilts = random.chance(0.18);
  const int most = on_stilts ? 2 : bays == 1 ? random.integer(1, 2) : mason.one_of({1, 2, 2, 2, 3});
  std::vector<int> storeys(bays, most);
  if (const int least = on_stilts ? 2 : 1; bays > 1 && most > least) {
    if (random.chance(bays > 2 ? 0.8 : 0.4)) storeys.back() = random.integer(least, most - 1);
    if (bays > 2 && random.chance(0.4)) storeys.front() = random.integer(least, most - 1);
  }
  const double half = bays * bay_width(beam) / 2;
  const double floor = !on_stilts && random.chance(0.55) ? brickwork(mason, {-half, half, 0}, 1).y : 0;
  const double eaves = mason.one_of({0.0, 0.1});
  const auto frame = [&](int level) {
    if (level == 0 && on_stilts) return Frame{beam, stilt(), eaves, 0.8};
    Column column = level == 0 && random.chance(0.4) ? masonry_column(mason) : timber_column(mason);
    while (most > 2 && height_of(column) > 1.35) column = timber_column(mason);
    return Frame{beam, column, eaves, 0.25, width_of(column) < 0.3 && eaves == 0 ? 2 : 1};
  };
  hall(mason, storeys, floor, frame, [&](const Deck& deck, bool highest) {
    if (highest || deck.width() > 2.2 || random.chance(0.25))
      return pitched_roof(mason, highest ? deck : deck.inset(0.12));
    lean_to(mason, deck, deck.middle() < 0 ? 1 : -1);
  });
  return random.chance(0.5) ? mason.building : mason.building.mirrored();
}

}  // namespace

void house_scene(Stage& stage) {
  Random& random = stage.random;
  stage.climb(random.uniform(0.25, 1.3));
  stage.flat(0.4);
  const int bays = stage.mason().one_of({2, 2, 3, 3});
  stage.place(house(stage.mason(), bays));
  if (bays == 2 && random.chance(0.5)) {
    stage.flat(0.4);
    stage.climb(std::max(stage.height() + random.uniform(-0.5, 1.1), 0.3));
    stage.place(house(stage.mason(), random.integer(1, 2)), 0.4);
  } else if (random.chance(0.4)) {
    stage.place(garden_piece(stage.mason()), random.uniform(0.1, 0.5));
  }
}

}  // namespace roost::scenes
