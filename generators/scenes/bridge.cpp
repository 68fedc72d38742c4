#include <cmath>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

Column bridge_pier(Mason& mason) {
  Random& random = mason.random;
  if (random.chance(0.6)) return arch_pier(mason, random.integer(3, 6));
  Column pier = stilt();
  if (random.chance(0.6))
    pier.insert(pier.begin(), {mason.one_of({Type::RectFat, Type::SquareHole}), Role::Base});
  pier.push_back({Type::RectSmall, Role::Timber});
  return pier;
}

/// A mast over a pier, with a stay on each side.
void pylon(Mason& mason, double x, double floor, const Column& mast, Type stay) {
  const double top = raise(mason, mast, x, floor);
  mason.put(mason.one_of({Type::CircleSmall, Type::SquareTiny}), Role::Trim, x, top);
  const double reach = std::min(length_of(stay) * 0.75, 1.45);
  for (const double side : {1, -1})
    mason.lean(stay, Role::Trim, {x - side * (width_of(mast) / 2 + reach + kJoint), floor},
               degrees(std::acos(reach / length_of(stay))), side);
}

void superstructure(Mason& mason, const Deck& road, int spans) {
  Random& random = mason.random;
  const double pitch = road.width() / spans;
  const auto span = [&](int i) { return Deck{road.left + i * pitch, road.left + (i + 1) * pitch, road.y}; };
  const int kind = random.integer(0, 4);
  if (kind <= 1) return truss(mason, road, spans, random.chance(0.75) ? Type::RectMedium : Type::RectSmall);
  if (kind == 2) {
    const Column mast(random.integer(2, 3), {Type::RectFat, Role::Wall, kUpright});
    const Type stay = mason.one_of({Type::RectMedium, Type::RectBig});
    for (int i = 1; i < spans; i += 2) pylon(mason, span(i).left, road.y, mast, stay);
    if (spans % 2 == 1) mason.open_place(span(spans - 1).inset(0.2));
    return;
  }
  // Gate houses, and posts between them.
  const Frame frame{pitch > 2 ? Type::RectBig : Type::RectMedium,
                    kind == 3 ? masonry_column(mason) : timber_column(mason), 0.08};
  const bool at_ends = spans > 3 || (spans == 3 && random.chance(0.5));
  for (int i = 0; i < spans; ++i) {
    if (at_ends ? i == 0 || i + 1 == spans : i == spans / 2) {
      const Deck top = storey(mason, frame, span(i).left, 1, road.y);
      kind == 3 ? spire(mason, top) : pitched_roof(mason, top);
      continue;
    }
    for (const double x : {span(i).left + 0.16, span(i).right - 0.16})
      mason.put(Type::SquareTiny, Role::Timber, x, road.y);
    mason.open_place(span(i).inset(0.3));
  }
}

}  // namespace

void bridge_scene(Stage& stage) {
  Random& random = stage.random;
  Mason mason = stage.mason();
  const Type beam = mason.one_of({Type::RectBig, Type::RectMedium});
  const int spans = beam == Type::RectBig ? random.integer(3, 4) : random.integer(3, 5);
  const double pitch = bay_width(beam);
  const double length = spans * pitch;
  const Column pier = bridge_pier(mason);
  const double bed = mason.one_of({0.0, 0.3, 0.5});
  const double bank = bed + height_of(pier);
  for (int i = 0; i < spans; ++i) {
    if (i > 0) raise(mason, pier, i * pitch, bed);
    mason.put(beam, Role::Beam, (i + 0.5) * pitch, bank);
    if (i == 0 || i + 1 == spans) continue;
    const Deck below = Deck{i * pitch, (i + 1) * pitch, bed}.inset(0.45);
    if (random.chance(0.5)) {
      mason.room(below, bank - 0.5);
    } else {
      // The river.
      for (const double x : {-0.23, 0.23})
        mason.put(Type::CircleSmall, Role::Window, below.middle() + x, bed);
    }
  }
  superstructure(mason, {0, length, bank + kJoint + kPlankThickness}, spans);

  stage.slope(random.uniform(0.7, 1.6), bank);
  random.chance(0.45) ? stage.place(mason.one_of({crates, shrine})(stage.mason()), random.uniform(0.3, 0.6))
                      : stage.flat(random.uniform(0.4, 0.9));
  stage.add(mason.building, stage.x(), 0);
  constexpr double kSeat = 0.35;
  const double side = random.uniform(0.4, pitch - kSeat - 0.5);
  stage.flat(kSeat);
  stage.slope(side, bed);
  stage.flat(length - 2 * (kSeat + side));
  stage.slope(side, bank);
  stage.flat(kSeat + random.uniform(0.1, 1.1));
  stage.place(mason.one_of({shrine, hut, brick_tower})(stage.mason()), 0.25);
}

}  // namespace roost::scenes
