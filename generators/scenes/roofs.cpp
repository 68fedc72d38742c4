#include "generators/scenes/roofs.h"

#include <algorithm>
#include <cmath>

#include "generators/scenes/walls.h"

namespace roost::scenes {
namespace {

constexpr double kCell = 0.845;

/// Rows that get shorter by a triangle at each end.
void hipped_roof(Mason& mason, const Deck& deck, int most_rows, bool tiled) {
  int cells = static_cast<int>((deck.width() + 0.02 - (tiled ? 0.1 : 0)) / kCell);
  const double left = deck.middle() - cells * kCell / 2;
  const double right = deck.middle() + cells * kCell / 2;
  double floor = deck.y;
  int rows = 0;
  for (; cells >= 2 && rows < most_rows; cells -= 2, ++rows) {
    const double x = left + (rows + 0.5) * kCell;
    const Role role = tiled ? Role::Wall : Role::Roof;
    double top = mason.put(Type::Triangle, role, x, floor, kUpright);
    mason.put(Type::Triangle, role, x + (cells - 1) * kCell, floor);
    for (int i = 1; i + 1 < cells; ++i)
      top = mason.put(Type::SquareHole, i % 2 == 1 && cells % 2 == 1 ? Role::Window : role, x + i * kCell,
                      floor);
    floor = top;
  }
  if (cells == 1) mason.put(Type::TriangleHole, Role::Roof, deck.middle(), floor);
  if (cells >= 2)
    raise(mason, {{Type::SquareSmall, Role::Base}, {Type::RectTiny, Role::Base}},
          deck.middle() + mason.random.uniform(-0.5, 0.5), floor);
  if (!tiled || rows == 0) return;
  const Type tile = rows == 1 ? Type::RectSmall : Type::RectBig;
  mason.lean(tile, Role::Roof, {left + 0.1, deck.y + 0.12}, 45, 1);
  mason.lean(tile, Role::Roof, {right - 0.1, deck.y + 0.12}, 45, -1);
}

/// The angle at which a plank that ends `reach` beyond a prop's near edge rests on it.
double rafter_angle(Type plank, double height, double reach) {
  double angle = 0.1;
  while (angle < 1 && (length_of(plank) * std::cos(angle) - reach) * std::tan(angle) < height + 0.005)
    angle += 0.002;
  return angle;
}

void king_post_roof(Mason& mason, const Deck& deck) {
  const Type plank = deck.width() > 3.7 ? Type::RectBig : Type::RectMedium;
  const Column post = plank == Type::RectBig ? mason.one_of<Column>({{{Type::SquareHole, Role::Window}},
                                                                     {{Type::RectFat, Role::Wall, kUpright}}})
                                             : Column{{Type::SquareSmall, Role::Window}, {Type::RectTiny}};
  raise(mason, post, deck.middle(), deck.y);
  const double angle = rafter_angle(plank, height_of(post), width_of(post) / 2 - 0.02);
  for (const double side : {1, -1})
    mason.lean(plank, Role::Roof,
               {deck.middle() - side * (length_of(plank) * std::cos(angle) + 0.02), deck.y}, degrees(angle),
               side);
}

void one_gable(Mason& mason, const Deck& deck) {
  const bool steep = deck.width() > 1.75 || mason.random.chance(0.4);
  const double span = std::min(deck.width() - (steep ? 0.2 : 0.3), steep ? 2.4 : 1.35);
  gable(mason, steep ? Type::RectMedium : Type::RectSmall, Role::Roof, {deck.middle(), deck.y}, span);
  if (steep && span > 1.4) mason.nook({deck.middle(), deck.y});
}

}  // namespace

double gable(Mason& mason, Type plank, Role role, Point middle, double span) {
  const double angle = degrees(std::acos((span - kJoint) / 2 / length_of(plank)));
  mason.lean(plank, role, {middle.x - span / 2, middle.y}, angle, 1);
  return mason.lean(plank, role, {middle.x + span / 2, middle.y}, angle, -1);
}

void pitched_roof(Mason& mason, const Deck& deck) {
  const auto bays = static_cast<int>(deck.width() / 1.65);
  const double choice = mason.random.uniform();
  if (deck.width() < 1.4) {
    mason.put(Type::TriangleHole, Role::Roof, deck.middle(), deck.y);
  } else if (bays <= 1) {
    choice < 0.7 ? one_gable(mason, deck) : hipped_roof(mason, deck, 1, deck.width() > 1.8);
  } else if (bays == 2 && choice < 0.55) {
    king_post_roof(mason, deck);
  } else if (choice < 0.8) {
    hipped_roof(mason, deck, bays == 2 ? 2 : mason.random.integer(1, 2), mason.random.chance(0.7));
  } else {
    for (int i = 0; i < bays; ++i)
      one_gable(mason, {deck.left + i * deck.width() / bays + 0.1,
                        deck.left + (i + 1) * deck.width() / bays - 0.1, deck.y});
  }
}

void lean_to(Mason& mason, const Deck& deck, double side) {
  const Type plank = deck.width() > 1.95 ? Type::RectBig : Type::RectMedium;
  const double wall = (side > 0 ? deck.right : deck.left) - side * 0.05;
  const auto prop =
      mason.one_of<Column>({{{Type::SquareSmall}}, {{Type::SquareSmall, Role::Window}, {Type::RectTiny}}});
  raise(mason, prop, wall - side * 0.215, deck.y);
  const double angle = rafter_angle(plank, height_of(prop), 0.43);
  mason.lean(plank, Role::Roof, {wall - side * length_of(plank) * std::cos(angle), deck.y}, degrees(angle),
             side);
}

void stepped_roof(Mason& mason, const Deck& deck) {
  double floor = deck.y;
  for (const Type step : {Type::RectBig, Type::RectMedium, Type::RectFat, Type::SquareSmall}) {
    if (length_of(step) < deck.width() - 0.3) floor = mason.put(step, Role::Roof, deck.middle(), floor);
  }
  mason.put(mason.one_of({Type::CircleSmall, Type::SquareTiny}), Role::Trim, deck.middle(), floor);
}

void spire(Mason& mason, const Deck& deck) {
  if (deck.width() < 1.4) {
    mason.put(Type::TriangleHole, Role::Roof, deck.middle(), deck.y);
  } else if (mason.random.chance(0.75)) {
    gable(mason, mason.one_of({Type::RectMedium, Type::RectMedium, Type::RectBig}), Role::Roof,
          {deck.middle(), deck.y}, std::min(deck.width() - 0.35, 1.5));
  } else {
    hipped_roof(mason, deck, 1, false);
  }
}

void battlements(Mason& mason, const Deck& deck) {
  const bool small = deck.width() < 1.2 || (deck.width() < 1.8 && mason.random.chance(0.5));
  const double size = small ? 0.22 : 0.43;
  const int count = std::max(static_cast<int>(std::lround((deck.width() - size) / (1.9 * size))) + 1, 2);
  const bool has_guard = !small && count == 3 && mason.random.chance(0.3);
  for (int i = 0; i < count; ++i) {
    const double x = std::lerp(deck.left + size / 2, deck.right - size / 2, i / (count - 1.0));
    if (has_guard && i == 1) continue;
    const double top = small ? mason.put(Type::RectTiny, Role::Wall, x, deck.y, kUpright)
                             : mason.put(Type::SquareSmall, Role::Wall, x, deck.y);
    if (!small && 2 * i + 1 == count && mason.random.chance(0.4)) flag(mason, {x, top});
  }
  if (has_guard) mason.open_place(deck.inset(size));
}

void crown(Mason& mason, const Deck& deck) {
  const auto at_both_ends = [&](Type type, Role role, double rotation = 0) {
    const double half = bounds(Object{type, Material::Wood, 0, 0, rotation}).width() / 2;
    for (const double x : {deck.left + half, deck.right - half}) mason.put(type, role, x, deck.y, rotation);
    return deck.inset(2 * half + kJoint);
  };
  switch (mason.random.integer(0, 8)) {
    case 0:
      mason.open_place(at_both_ends(mason.one_of({Type::SquareTiny, Type::RectTiny}), Role::Trim, kUpright));
      break;
    case 5:
    case 6:
      // A cross, or a chimney.
      raise(mason,
            {{Type::SquareSmall, Role::Wall},
             {mason.one_of({Type::RectSmall, Type::RectFat}), Role::Roof},
             {mason.one_of({Type::SquareTiny, Type::CircleSmall, Type::TriangleHole}), Role::Trim}},
            deck.middle(), deck.y);
      at_both_ends(Type::SquareTiny, Role::Wall);
      break;
    case 1:
      mason.open_place(at_both_ends(mason.one_of({Type::RectFat, Type::RectSmall}), Role::Wall, kUpright));
      break;
    case 2: {
      const Deck between = at_both_ends(Type::SquareTiny, Role::Timber);
      ball_pile(mason, between, mason.one_of({Type::Circle, Type::CircleSmall}), Role::Rock, 2, false);
      break;
    }
    case 7: {
      // A square on its corner, in the notch between two triangles.
      mason.put(Type::Triangle, Role::Roof, deck.middle() - 0.42, deck.y);
      mason.put(Type::Triangle, Role::Roof, deck.middle() + 0.42, deck.y, kUpright);
      mason.put(mason.one_of({Type::SquareHole, Type::SquareSmall}), Role::Window, deck.middle(),
                deck.y + 0.01, 45);
      break;
    }
    case 3:
      mason.put(Type::Triangle, Role::Roof, deck.middle() - 0.42, deck.y, kUpright);
      mason.put(Type::Triangle, Role::Roof, deck.middle() + 0.42, deck.y);
      break;
    case 4: {
      // A low roof, on a post.
      const double top = mason.put(Type::SquareSmall, Role::Window, deck.middle(), deck.y);
      for (const double side : {1, -1})
        ramp(mason, Type::RectSmall, Role::Roof, {deck.middle() - side * 0.78, deck.y},
             {deck.middle() - side * 0.215, top});
      break;
    }
    default:
      one_gable(mason, deck);
  }
}

void open_roofed_room(Mason& mason, double floor) {
  const Column wall = masonry_column(mason);
  double top = floor;
  for (const double x : {0.2275, 1.4775}) top = raise(mason, wall, x, floor);
  mason.room({0.45, 1.25, floor}, top);
  const Type plank = mason.one_of({Type::RectSmall, Type::RectSmall, Type::RectMedium});
  gable(mason, plank, Role::Roof, {0.8525, top}, 1.2);
}

void flag(Mason& mason, Point foot) {
  mason.put(Type::RectTiny, Role::Trim, foot.x + 0.07,
            mason.put(Type::RectSmall, Role::Timber, foot.x, foot.y, kUpright));
}

void truss(Mason& mason, const Deck& deck, int bays, Type plank) {
  const double pitch = deck.width() / bays;
  const double span = std::min(pitch - 0.42, 1.3 * length_of(plank));
  double top = deck.y;
  for (int i = 0; i < bays; ++i) {
    const double x = deck.left + (i + 0.5) * pitch;
    top = gable(mason, plank, Role::Timber, {x, deck.y}, span);
    if (plank != Type::RectSmall) mason.nook({x, deck.y});
  }
  for (int i = 1; i < bays; ++i)
    mason.put(pitch > 2 ? Type::RectBig : Type::RectMedium, Role::Timber, deck.left + i * pitch, top);
}

}  // namespace roost::scenes
