#include <algorithm>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

Building wall_tower(Mason mason, bool pointed) {
  Random& random = mason.random;
  Deck deck{0, length_of(Type::RectMedium), 0};
  if (random.chance(0.4)) deck.y = brickwork(mason, deck.inset(0.1), random.integer(1, 2), Role::Wall).y;
  const Frame frame = random.chance(0.5) ? thick_frame(mason) : masonry_frame(mason);
  for (const double height = random.uniform(1.8, 3.1) - (pointed ? 1 : 0); deck.y < height;)
    deck = storey(mason, frame, 0, 1, deck.y);
  pointed ? open_roofed_room(mason, deck.y) : crown(mason, deck);
  return mason.building;
}

Building curtain_wall(Mason mason) {
  Random& random = mason.random;
  if (random.chance(0.4)) {
    battlements(mason, brickwork(mason, {0, random.uniform(1.2, 2.2), 0}, random.integer(2, 3), Role::Wall));
  } else {
    crown(mason, storey(mason, thick_frame(mason), 0, 1, 0));
  }
  return mason.building;
}

Building keep(Mason mason) {
  Random& random = mason.random;
  const int bays = random.integer(1, 2);
  const Type beam = bays == 1 ? Type::RectBig : Type::RectMedium;
  Deck deck = storey(mason, {beam, masonry_column(mason)}, 0, bays, 0);
  if (bays == 1 || random.chance(0.5)) deck = storey(mason, {beam, masonry_column(mason)}, 0, bays, deck.y);
  if (bays == 2) {
    for (const double x : {deck.left + 0.215, deck.right - 0.215})
      mason.put(Type::SquareSmall, Role::Wall, x, deck.y);
  }
  const Type upper = bays == 1 ? Type::RectMedium : beam;
  deck = storey(mason, {upper, masonry_column(mason)}, deck.middle() - bay_width(upper) / 2, 1, deck.y);
  random.chance(0.6) ? crown(mason, deck) : spire(mason, deck);
  return mason.building;
}

}  // namespace

void fort_scene(Stage& stage) {
  Random& random = stage.random;
  const Building tower = brick_tower(stage.mason());
  Mason mason = stage.mason();
  const int bays = random.integer(1, 2);
  const double pitch = bay_width(Type::RectMedium);
  Deck deck = storey(mason, thick_frame(mason), -bays * pitch / 2, bays, 0);
  if (bays == 1 || random.chance(0.5)) deck = storey(mason, masonry_frame(mason), -pitch / 2, 1, deck.y);
  deck.width() > 2 ? pitched_roof(mason, deck) : crown(mason, deck);
  const double yard = random.chance(0.4) ? 0.02 : random.uniform(0.6, 1.2);
  const double plinth = random.uniform(0.4, 1.6);
  const double middle = std::max(plinth + stage.mason().one_of({0.0, 0.0, 0.7, -0.8}), 0.0);
  stage.climb(plinth);
  stage.place(tower, 0.02);
  pasture(stage, yard);
  stage.cliff(middle);
  stage.place(mason.building, 0.02);
  stage.cliff(plinth);
  pasture(stage, yard);
  stage.place(tower.mirrored(), 0.02);
}

void castle_scene(Stage& stage) {
  Random& random = stage.random;
  const double height = random.uniform(0.8, 1.9);
  if (random.chance(0.35)) {
    // A drawbridge over the moat.
    stage.climb(height);
    stage.flat(0.6);
    Mason mason = stage.mason();
    mason.put(Type::RectBig, Role::Timber, 0.75, 0);
    stage.add(mason.building, stage.x(), height);
    stage.cliff(0);
    stage.flat(1.5);
    stage.cliff(height);
    stage.flat(0.35);
  } else {
    stage.slope(random.uniform(0.4, 1.3), height);
    stage.flat(0.2);
  }
  const bool pointed = random.chance(0.55);
  const Building front = wall_tower(stage.mason(), pointed);
  Mason prop = stage.mason();
  if (random.chance(0.5)) buttress(prop, 0, 0, 1.8, 1, Role::Base);
  if (!prop.building.objects.empty()) stage.place(prop.building, 0.005);
  std::vector<Building> parts = {front};
  const int plan = random.integer(0, 3);
  if (plan != 0) parts.push_back(curtain_wall(stage.mason()));
  parts.push_back(keep(stage.mason()));
  if (plan == 1 && bounds(parts.back().objects).width() < 3) parts.push_back(parts[1]);
  if (plan != 3) parts.push_back(random.chance(0.5) ? front : wall_tower(stage.mason(), pointed));
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0 && plan != 1 && random.chance(0.25)) stage.cliff(stage.height() + random.uniform(0.2, 0.5));
    stage.place(parts[i], 0.012);
  }
}

}  // namespace roost::scenes
