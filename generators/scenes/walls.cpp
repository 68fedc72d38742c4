#include "generators/scenes/walls.h"

#include <algorithm>
#include <cmath>

namespace roost::scenes {
namespace {

Box size_of(const Piece& piece) { return bounds(Object{piece.type, Material::Wood, 0, 0, piece.rotation}); }

Piece upright(Type type, Role role = Role::Wall) { return {type, role, kUpright}; }

/// The longest diagonal that fits, or a pair that meets in the middle. False if there is none.
bool brace(Mason& mason, const Deck& floor, double ceiling) {
  const double height = ceiling - floor.y;
  const bool paired = mason.random.chance(0.4);
  const double width = floor.width() / (paired ? 2 : 1);
  for (const Type plank : {Type::RectBig, Type::RectMedium, Type::RectSmall}) {
    const double length = length_of(plank);
    const double angle =
        std::max(std::acos(std::min((width - 0.26) / length, 1.0)), radians(paired ? 40 : 28));
    if (length * std::sin(angle) + kPlankThickness * std::cos(angle) > height - 0.05 ||
        (!paired && plank == Type::RectSmall))
      continue;
    const double reach = length * std::cos(angle) + kJoint / (paired ? 2 : 1);
    const double side = floor.middle() < 0 ? 1 : -1;
    const double meeting = paired ? floor.middle() : side > 0 ? floor.right : floor.left;
    mason.lean(plank, Role::Timber, {meeting - side * reach, floor.y}, degrees(angle), side);
    if (paired) mason.lean(plank, Role::Timber, {meeting + side * reach, floor.y}, degrees(angle), -side);
    return true;
  }
  return false;
}

}  // namespace

double width_of(const Column& column) {
  double width = 0;
  for (const Piece& piece : column) width = std::max(width, size_of(piece).width());
  return width;
}

double height_of(const Column& column) {
  double height = 0;
  for (const Piece& piece : column) height += kJoint + size_of(piece).height();
  return height;
}

double raise(Mason& mason, const Column& column, double x, double floor) {
  for (const Piece& piece : column) floor = mason.put(piece.type, piece.role, x, floor, piece.rotation);
  return floor;
}

Column timber_column(Mason& mason) {
  return mason.one_of<Column>({{upright(Type::RectSmall)},
                               {upright(Type::RectSmall)},
                               {upright(Type::RectFat)},
                               {{Type::SquareSmall}, upright(Type::RectSmall, Role::Window)},
                               {upright(Type::RectMedium)},
                               {upright(Type::RectMedium)}});
}

Column masonry_column(Mason& mason) {
  return mason.one_of<Column>({{upright(Type::RectFat)},
                               {upright(Type::RectFat)},
                               {{Type::SquareSmall}, {Type::SquareSmall, Role::Window}},
                               {upright(Type::RectFat), {Type::SquareSmall}}});
}

Column massive_column(Mason& mason) {
  return mason.one_of<Column>({{{Type::SquareHole}},
                               {{Type::RectFat}, {Type::SquareHole}},
                               {{Type::RectFat}, {Type::RectFat}, {Type::RectFat}}});
}

Column arch_pier(Mason& mason, int courses) {
  Column pier;
  for (; courses > 1; courses -= 2) pier.push_back(upright(Type::RectFat, Role::Base));
  if (courses > 0) pier.push_back({Type::SquareSmall, Role::Base});
  pier.push_back({mason.one_of({Type::RectFat, Type::RectFat, Type::RectSmall}), Role::Base});
  return pier;
}

Column stilt() { return {upright(Type::RectMedium, Role::Timber)}; }

Frame thick_frame(Mason& mason) {
  const auto column = mason.one_of<Column>({{upright(Type::RectSmall)},
                                            {upright(Type::RectMedium)},
                                            {upright(Type::RectMedium)},
                                            {upright(Type::RectTiny), upright(Type::RectSmall)}});
  const auto capital =
      mason.one_of<Column>({{}, {}, {{Type::RectSmall, Role::Trim}}, {{Type::RectFat, Role::Base}}});
  return {.beam = Type::RectMedium, .column = column, .plies = 2, .capital = capital};
}

Frame masonry_frame(Mason& mason) {
  const auto capital = mason.one_of<Column>({{}, {{Type::RectSmall, Role::Beam}}, {{Type::RectFat}}});
  return {.beam = Type::RectMedium, .column = masonry_column(mason), .capital = capital};
}

double bay_width(Type beam) { return length_of(beam) + 0.025; }

Deck storey(Mason& mason, const Frame& frame, double left, int bays, double floor) {
  const double pitch = bay_width(frame.beam);
  const double ply = width_of(frame.column) + kJoint;
  const double more = ply * (frame.plies - 1) / 2;
  const double half = width_of(frame.column) / 2 + more;
  const double foot = size_of(frame.column.front()).width() / 2 + more;
  const auto column_at = [&](int i) {
    return left + i * pitch + (i == 0 ? 1 : i == bays ? -1 : 0) * (half + frame.eaves + 0.0125);
  };
  double ceiling = floor;
  for (int i = 0; i <= bays; ++i) {
    for (int k = 0; k < frame.plies; ++k)
      ceiling = raise(mason, frame.column, column_at(i) - more + k * ply, floor);
  }
  double top = ceiling;
  for (int i = 0; i <= bays; ++i) raise(mason, frame.capital, column_at(i), ceiling);
  for (int i = 0; i < bays; ++i) {
    top = mason.put(frame.beam, Role::Beam, left + (i + 0.5) * pitch, ceiling + height_of(frame.capital));
    const Deck bay{column_at(i), column_at(i + 1), floor};
    if (mason.random.chance(frame.braced) && brace(mason, bay.inset(half), ceiling)) continue;
    if (half > foot + 0.15 && height_of(frame.column) > 1.2) {
      mason.room(bay.inset(foot), ceiling - 0.46);
    } else {
      mason.room(bay.inset(half), ceiling);
    }
  }
  return {left + 0.0125, left + bays * pitch - 0.0125, top};
}

Deck brickwork(Mason& mason, const Deck& deck, int rows, Role role) {
  constexpr double kHalfBrick = 0.45;
  const int halves = std::max(static_cast<int>(std::ceil(deck.width() / kHalfBrick - 0.3)), 1);
  const double left = deck.middle() - halves * kHalfBrick / 2;
  double floor = deck.y;
  for (int row = 0; row < rows; ++row) {
    double top = floor;
    for (int at = 0; at < halves;) {
      const int size = (at == 0 && row % 2 == 1) || at + 1 == halves ? 1 : 2;
      top = mason.put(size == 1 ? Type::SquareSmall : Type::RectFat, role,
                      left + (at + size / 2.0) * kHalfBrick, floor);
      at += size;
    }
    floor = top;
  }
  return {left + 0.01, left + halves * kHalfBrick - 0.01, floor};
}

void hall(Mason& mason, const std::vector<int>& storeys, double floor, const std::function<Frame(int)>& frame,
          const std::function<void(const Deck&, bool highest)>& roof) {
  const auto bays = static_cast<int>(storeys.size());
  const int most = std::ranges::max(storeys);
  // Calls `visit` with the first bay and the length of each run of bays for which `test` holds.
  const auto each_run = [&](const auto& test, const auto& visit) {
    for (int first = 0, end = 0; first < bays; first = end + 1) {
      for (end = first; end < bays && test(storeys[end]);) ++end;
      if (end > first) visit(first, end - first);
    }
  };
  for (int level = 0; level < most; ++level) {
    const Frame own = frame(level);
    const double pitch = bay_width(own.beam);
    const double left = -bays * pitch / 2;
    double top = floor;
    each_run([&](int height) { return height > level; },
             [&](int first, int count) { top = storey(mason, own, left + first * pitch, count, floor).y; });
    each_run([&](int height) { return height == level + 1; },
             [&](int first, int count) {
               roof(Deck{left + first * pitch, left + (first + count) * pitch, top}.inset(0.0125),
                    level + 1 == most);
             });
    floor = top;
  }
}

void buttress(Mason& mason, double wall, double floor, double height, double side, Role role) {
  const double angle = mason.random.uniform(52, 68);
  for (const Type plank : {Type::RectMedium, Type::RectSmall}) {
    if (length_of(plank) * std::sin(radians(angle)) + 0.13 > height) continue;
    mason.lean(plank, role, {wall - side * (length_of(plank) * std::cos(radians(angle)) + kJoint), floor},
               angle, side);
    return;
  }
}

void ramp(Mason& mason, Type plank, Role role, Point foot, Point corner) {
  mason.lean(plank, role, foot, degrees(std::atan2(corner.y - foot.y, std::abs(corner.x - foot.x))),
             corner.x > foot.x ? 1 : -1);
}

double ball_pile(Mason& mason, const Deck& deck, Type ball, Role role, int rows, bool in_trough) {
  const double size = length_of(ball) + kJoint / 2;
  const auto longest = static_cast<int>(deck.width() / size);
  const double pitch = in_trough && longest > 1 ? (deck.width() - size) / (longest - 1) : size;
  double top = deck.y;
  for (int row = 0; row < rows; ++row) {
    const int count = longest - (in_trough ? row % 2 : row);
    for (int i = 0; i < count; ++i) {
      top = mason.put(ball, role, deck.middle() + (i - (count - 1) / 2.0) * pitch,
                      deck.y + row * std::sqrt(size * size - pitch * pitch / 4));
    }
  }
  return top;
}

Deck chassis(Mason& mason, double left, Type plank, Type wheel, int wheels) {
  const double length = length_of(plank);
  const double end = wheel == Type::Circle ? 0.41 : wheels > 2 ? 0.26 : 0.34;
  double top = 0;
  for (int i = 0; i < wheels; ++i)
    top = mason.put(wheel, Role::Rock, left + end + (length - 2 * end) * i / (wheels - 1), 0);
  return {left, left + length, mason.put(plank, Role::Beam, left + length / 2, top)};
}

}  // namespace roost::scenes
