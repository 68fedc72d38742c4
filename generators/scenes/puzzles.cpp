#include "generators/scenes/puzzles.h"

#include <cmath>

#include "generators/scenes/themes.h"

namespace roost::scenes {
namespace {

/// Returns its index.
size_t set_down(Stage& stage, Type type, Role role, double x, double height, double rotation = 0) {
  Mason mason = stage.mason();
  mason.put(type, role, 0, 0, rotation);
  stage.add(mason.building, x, height);
  return stage.built().objects.size() - 1;
}

Point place_of(Stage& stage, size_t object) {
  return {stage.built().objects[object].x, stage.built().objects[object].y};
}

void set_pigs(Stage& stage, int pigs, double x, double height) {
  for (int i = 0; i < pigs; ++i)
    set_down(stage, Type::BasicSmall, Role::Wall, x + 0.5 * (i - (pigs - 1) / 2.0), height);
}

Building dressing(Stage& stage) { return stage.mason().one_of({hut, hut, turret, tree})(stage.mason()); }

/// Puts a small building on a rock's top, if it fits.
void dress(Stage& stage, double left, double right, double height) {
  const Building built = dressing(stage);
  const Box box = bounds(built.objects);
  if (box.width() < right - left)
    stage.add(built, stage.random.uniform(left, right - box.width()) - box.left, height);
}

/// Low land before the puzzle's hill.
void foreground(Stage& stage) {
  if (stage.random.chance(0.5)) return stage.flat(stage.random.uniform(0, 1.5));
  stage.place(stage.mason().one_of({fence, tree, rubble, ore_cart})(stage.mason()), 0.3);
}

void background(Stage& stage) {
  if (stage.random.chance(0.7)) stage.place(dressing(stage), 0.3);
}

}  // namespace

Mechanism roll_puzzle(Stage& stage, int pigs) {
  Random& random = stage.random;
  foreground(stage);
  const double crest = random.uniform(3, 4.6);
  stage.slope(random.uniform(0.5, 1.2), crest);
  const double ledge = random.uniform(0.8, 1.3);
  stage.flat(ledge);
  // A bird at full speed would smash the boulder, so something takes the blow.
  const size_t boulder = set_down(stage, Type::Circle, Role::Rock, stage.x() - 0.22, crest);
  if (random.chance(0.7))
    set_down(stage, stage.mason().one_of({Type::RectSmall, Type::RectFat}), Role::Timber, stage.x() - 0.84,
             crest, kUpright);
  const double foot = random.uniform(0.9, 1.5);
  const double run = (crest - foot) * random.uniform(1.1, 1.7);
  stage.slope(run, foot);
  const double floor = std::max(foot - random.uniform(0.5, 1.2), 0.0);
  const double width = random.uniform(1.1, 1.5) + 0.3 * (pigs - 1);
  const double ceiling = foot + random.uniform(1.5, 1.9);
  const double top = ceiling + random.uniform(0.4, 0.9);
  const double overhang = stage.x() - random.uniform(0.3, 0.9);
  set_pigs(stage, pigs, stage.x() + width * (pigs > 1 ? 0.5 : random.uniform(0.55, 0.75)), floor);
  stage.rock({overhang, ceiling, stage.x(), top});
  stage.cliff(top);
  stage.hollow(width, floor, ceiling);
  stage.flat(random.uniform(0.8, 1.4));
  dress(stage, overhang + 0.5, stage.x(), top);
  background(stage);
  return {place_of(stage, boulder), {boulder}};
}

Mechanism drop_puzzle(Stage& stage, int pigs) {
  Random& random = stage.random;
  foreground(stage);
  const double bank = random.uniform(2, 3.2);
  stage.slope(random.uniform(0.4, 0.9), bank);
  stage.flat(random.uniform(1, 2.2));
  // The prop stands on a step inside the shaft, so that nothing catches the plank.
  const Type post = stage.mason().one_of({Type::RectMedium, Type::RectBig});
  const double step = bank - random.uniform(0.1, 0.5);
  const double left = stage.x();
  stage.cliff(step);
  stage.flat(0.26);
  const double seat = step + kJoint + length_of(post);
  const size_t prop = set_down(stage, post, Role::Timber, left + 0.15, step, kUpright);
  const double floor = random.uniform(0, 0.4);
  stage.cliff(floor);
  const double width = random.uniform(1.1, 1.5);
  set_pigs(stage, pigs, stage.x() + width * (pigs > 1 ? 0.5 : random.uniform(0.3, 0.7)), floor);
  stage.flat(width);
  stage.slope(2.1 - width - 0.26 + random.uniform(0, 0.3), bank - random.uniform(0, 0.6));
  // The plank's far end lies on the tip of a spur.
  const double tip = left + 0.17 + length_of(Type::RectBig) - random.uniform(0.08, 0.15);
  const double back = tip + random.uniform(1.5, 2.5);
  stage.rock({tip, seat - 0.3, back, seat});
  std::vector<size_t> keys = {
      set_down(stage, Type::RectBig, Role::Timber, left + 0.17 + length_of(Type::RectBig) / 2, seat)};
  const double deck = seat + kJoint + kPlankThickness;
  for (double x = left + random.uniform(0.3, 0.6); x < tip - 0.7;) {
    const Type load =
        stage.mason().one_of({Type::Circle, Type::Circle, Type::CircleSmall, Type::SquareSmall});
    keys.push_back(set_down(stage, load, Role::Rock, x + length_of(load) / 2, deck));
    x += length_of(load) + 0.03;
  }
  const double canopy = deck + random.uniform(0.95, 1.3);
  const double top = canopy + random.uniform(0.35, 0.6);
  const double brow = left - random.uniform(0.3, 1);
  stage.rock({brow, canopy, back, top});
  stage.flat(back - stage.x());
  stage.cliff(top);
  stage.flat(random.uniform(0.7, 1.2));
  dress(stage, left + 1, stage.x(), top);
  return {place_of(stage, prop), keys};
}

Mechanism domino_puzzle(Stage& stage, int pigs) {
  Random& random = stage.random;
  const double terrace = random.uniform(1.6, 2.8);
  stage.slope(random.uniform(0.3, 0.8), terrace);
  stage.flat(random.uniform(0.4, 0.8));
  const Type plank = stage.mason().one_of({Type::RectMedium, Type::RectBig});
  // Planks of wood or stone grip each other, and mostly jam.
  const Role role = Role::Window;
  const double spacing = length_of(plank) * random.uniform(0.6, 0.88);
  const int count = random.integer(4, 6);
  const double start = stage.x();
  std::vector<size_t> row;
  row.reserve(count);
  for (int i = 0; i < count; ++i)
    row.push_back(set_down(stage, plank, role, start + i * spacing, terrace, kUpright));
  stage.flat((count - 1) * spacing + random.uniform(0.12, 0.4));
  const double floor = std::max(terrace - random.uniform(0.7, 1.6), 0.0);
  const double width = length_of(plank) + 0.3;
  set_pigs(stage, pigs, stage.x() + width * random.uniform(0.45, 0.65), floor);
  const double ceiling = terrace + length_of(plank) + 0.2;
  const double top = ceiling + random.uniform(0.35, 0.7);
  const double brow = start + spacing * random.uniform(0.8, 1.8);
  stage.rock({brow, ceiling, stage.x(), top});
  stage.cliff(top);
  stage.hollow(width, floor, ceiling);
  stage.flat(random.uniform(0.6, 1));
  dress(stage, brow + 1, stage.x() - 2.5, top);
  dress(stage, stage.x() - 2.4, stage.x(), top);
  const Point first = place_of(stage, row.front());
  return {{first.x, first.y + 0.3 * length_of(plank)}, {row[count - 2]}};
}

Mechanism blast_puzzle(Stage& stage, int pigs) {
  Random& random = stage.random;
  foreground(stage);
  const double top = random.uniform(2.8, 4.4);
  stage.slope(random.uniform(0.5, 1.5), top);
  stage.flat(random.uniform(0.6, 1.2));
  const size_t fuse = set_down(stage, Type::Tnt, Role::Wall, stage.x() - 0.36, top);
  // A box sets off the next if their centres are less than 1.5 units apart.
  Point last{stage.x() - 0.36, top};
  std::vector<size_t> chain;
  const int count = random.integer(2, 4);
  for (int i = 0; i <= count; ++i) {
    const bool is_room = i == count;
    const double width = is_room ? 0.5 * pigs + random.uniform(0.15, 0.3) : 0.76;
    const double fall =
        i == 0 ? 1.05
               : std::min(random.uniform(last.y < top - 1.8 ? -0.6 : 0, is_room ? 0.5 : 0.9), last.y - 0.2);
    const double reach = is_room ? 1.35 - 0.25 * (pigs - 1) : random.uniform(1.3, 1.44);
    const Point next{last.x + std::sqrt(reach * reach - fall * fall), last.y - fall};
    stage.flat(std::max(next.x - width / 2 - stage.x(), 0.0));
    last = {stage.x() + width / 2, next.y};
    if (is_room) {
      set_pigs(stage, pigs, last.x, last.y);
    } else {
      chain.push_back(set_down(stage, Type::Tnt, Role::Wall, last.x, last.y));
    }
    stage.hollow(width, last.y, last.y + 0.76);
  }
  stage.flat(random.uniform(0.5, 1));
  dress(stage, place_of(stage, fuse).x + 2.2, stage.x(), top);
  background(stage);
  return {place_of(stage, fuse), {chain[chain.size() / 2]}};
}

}  // namespace roost::scenes
