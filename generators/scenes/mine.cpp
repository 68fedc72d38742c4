#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

/// The winding wheel on its frame, with a strut against the rope's pull.
Building headframe(Mason mason) {
  Deck deck = storey(mason, {Type::RectMedium, stilt(), 0, 0.7}, 0, 1, 0);
  buttress(mason, deck.right, 0, deck.y + 0.1, -1, Role::Timber);
  if (mason.random.chance(0.5)) {
    const Column post = {{Type::SquareTiny, Role::Timber}};
    for (const double x : {-0.3, 0.3}) raise(mason, post, deck.middle() + x, deck.y);
    deck.y = mason.put(Type::RectSmall, Role::Timber, deck.middle(), deck.y + height_of(post));
  }
  mason.put(Type::Circle, Role::Rock, deck.middle(), deck.y);
  return mason.random.chance(0.5) ? mason.building : mason.building.mirrored();
}

}  // namespace

void cellar_scene(Stage& stage) {
  stage.climb(stage.random.uniform(0.9, 1.8));
  stage.place(garden_piece(stage.mason()), 0.3);
  covered_pit(stage, stage.random.integer(2, 3));
}

void mine_scene(Stage& stage) {
  Random& random = stage.random;
  const double floor = random.chance(0.3) ? 0 : random.uniform(0.4, 0.9);
  stage.climb(floor);
  stage.flat(0.3);
  if (random.chance(0.4)) stage.place(crates(stage.mason()), 0.2);
  if (random.chance(0.8)) stage.place(ore_cart(stage.mason()), 0.03);

  // The timbered gallery starts outside, and runs into the hill.
  Mason mason = stage.mason();
  const int bays = random.integer(2, 4);
  const Type beam = Type::RectMedium;
  Frame frame = thick_frame(mason);
  frame.braced = 0.25;
  const Deck timbers = storey(mason, frame, 0, bays, 0);
  // No bird gets as far as the last bays; a blast may.
  std::erase_if(mason.building.rooms, [&](const Room& room) {
    if (room.box.left < 2 * bay_width(beam)) return false;
    mason.put(mason.one_of({Type::CircleSmall, Type::SquareSmall}), Role::Window, room.box.centre().x, 0);
    return true;
  });
  const double porch = mason.one_of({0.4, bay_width(beam) + 0.1});
  if (porch > 1) pitched_roof(mason, {0, length_of(beam), timbers.y});
  stage.add(mason.building, stage.x(), floor);
  stage.flat(porch + 0.1);
  const double ceiling = floor + timbers.y + 0.06;
  const double length = timbers.right - porch + random.uniform(0.1, 0.4);
  const double start = stage.x();
  const double ledge = std::min(random.uniform(0.5, 1.6), length - 1);
  stage.cliff(ceiling + 0.35);
  stage.hollow(ledge, floor, ceiling);
  stage.cliff(ceiling + random.uniform(0.6, 1.1));
  stage.hollow(length - ledge, floor, ceiling);

  Building above = headframe(stage.mason());
  if (random.chance(0.6)) above.include(shrine(stage.mason()), {bounds(above.objects).right + 0.05, 0});
  const Box box = bounds(above.objects);
  const double left = start + ledge + random.uniform(0.2, 0.9);
  stage.add(above, left - box.left, stage.height());
  stage.flat(std::max(left + box.width() - stage.x(), 0.5));
}

}  // namespace roost::scenes
