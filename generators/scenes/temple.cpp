#include <cmath>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

// Buildings that narrow towards the top.
namespace roost::scenes {
namespace {

void on_plinth(Stage& stage, const Building& built) {
  stage.climb(stage.random.chance(0.25) ? 0 : stage.random.uniform(0.4, 1.3));
  stage.place(built, stage.random.uniform(0.3, 0.8));
}

}  // namespace

void pyramid_scene(Stage& stage) {
  Random& random = stage.random;
  Mason mason = stage.mason();
  const double pitch = bay_width(Type::RectMedium);
  const bool has_wedges = random.chance(0.5);
  double floor = 0;
  for (int bays = random.chance(0.6) ? 4 : 3; bays > 0 && floor < 4; --bays) {
    Frame frame = random.chance(0.6) ? thick_frame(mason) : masonry_frame(mason);
    if (bays > 1) frame.capital = {};
    frame.column[0].role = mason.one_of({Role::Wall, Role::Wall, Role::Base});
    const Deck deck = storey(mason, frame, -bays * pitch / 2, bays, floor);
    for (const double side : {1, -1}) {
      if (has_wedges) {
        mason.put(Type::Triangle, Role::Roof, -side * (deck.right + 0.43), floor, side > 0 ? kUpright : 0);
      } else {
        const Type plank = deck.y - floor > 1.6 ? Type::RectMedium : Type::RectSmall;
        const double angle = plank == Type::RectMedium ? 66 : 50;
        mason.lean(plank, Role::Roof,
                   {-side * (deck.right + kJoint + length_of(plank) * std::cos(radians(angle))), floor},
                   angle, side);
      }
    }
    floor = deck.y;
    if (bays == 1 || floor >= 4) crown(mason, {-0.84, 0.84, floor});
  }
  on_plinth(stage, mason.building);
}

void cards_scene(Stage& stage) {
  Random& random = stage.random;
  Mason mason = stage.mason();
  const double pitch = bay_width(Type::RectMedium);
  int bays = random.integer(3, 4);
  double floor = 0;
  if (random.chance(0.8)) floor = storey(mason, masonry_frame(mason), -bays * pitch / 2, bays, 0).y;
  for (; bays > 0 && floor < 4.2; --bays) {
    truss(mason, {-bays * pitch / 2, bays * pitch / 2, floor}, bays, Type::RectMedium);
    floor = bounds(mason.building.objects).top;
  }
  for (int i = 0; i < bays; ++i) {
    const double middle = (i - (bays - 1) / 2.0) * pitch;
    crown(mason, {middle - 0.84, middle + 0.84, floor});
  }
  on_plinth(stage, mason.building);
}

void scaffold_scene(Stage& stage) {
  Random& random = stage.random;
  Mason mason = stage.mason();
  std::vector<int> storeys(random.integer(3, 4));
  const size_t peak = random.index(storeys.size());
  for (size_t i = 0; i < storeys.size(); ++i)
    storeys[i] = i == peak ? random.integer(2, 3) : random.integer(1, 2);
  const auto frame = [&](int level) {
    return Frame{Type::RectMedium, level == 2 ? Column{{Type::RectSmall, Role::Timber, kUpright}} : stilt(),
                 0, 0.6, level == 0 ? 2 : 1};
  };
  const double pitch = bay_width(Type::RectMedium);
  hall(mason, storeys, 0, frame, [&](const Deck& deck, bool /*highest*/) {
    for (int i = 0; (i + 0.5) * pitch < deck.width(); ++i)
      crown(mason, {deck.left + i * pitch, deck.left + i * pitch + 1.68, deck.y});
  });
  const double wall = static_cast<double>(storeys.size()) * pitch / 2;
  for (const double side : {1, -1}) buttress(mason, -side * wall, 0, 1.8, side, Role::Timber);
  on_plinth(stage, mason.building);
}

}  // namespace roost::scenes
