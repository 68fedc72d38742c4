#include <algorithm>

#include "generators/scenes/roofs.h"
#include "generators/scenes/themes.h"
#include "generators/scenes/walls.h"

// Sites that repeat one part.
namespace roost::scenes {
namespace {

constexpr std::array<Role, 3> kOneOfEach = {Role::Timber, Role::Rock, Role::Window};

}  // namespace

void village_scene(Stage& stage) {
  Random& random = stage.random;
  const Building home = stage.mason().one_of({shrine, brick_tower})(stage.mason());
  const bool is_varied = random.chance(0.6);
  const double step = stage.mason().one_of({0.0, 0.0, 0.5, 0.8});
  const double gap = random.uniform(0.7, 1.5);
  const size_t first = random.index(kOneOfEach.size());
  stage.climb(random.uniform(0.3, 1));
  for (size_t i = 0, homes = home.objects.size() > 13 ? 3 : 4; i < homes; ++i) {
    if (i > 0) step > 0 ? stage.slope(gap, stage.height() + step) : pasture(stage, gap);
    stage.place(is_varied ? home.made_of(stage.material(kOneOfEach[(first + i) % 3])) : home, 0.2);
  }
}

void skyline_scene(Stage& stage) {
  Random& random = stage.random;
  Mason planner = stage.mason();
  const Frame frame = thick_frame(planner);
  const int towers = random.integer(3, 5);
  const double gap = random.uniform(0.02, 0.35);
  for (int i = 0; i < towers; ++i) {
    Mason mason = stage.mason();
    Deck deck = storey(mason, frame, 0, 1, 0);
    const bool is_high = i % 2 == 1 || random.chance(0.3);
    const bool is_pointed = is_high && random.chance(0.5);
    if (is_high && !is_pointed)
      deck = storey(mason, {Type::RectMedium, timber_column(mason), 0, 0.5}, 0, 1, deck.y);
    is_pointed ? open_roofed_room(mason, deck.y) : crown(mason, deck);
    stage.cliff(i % 2 == 1 ? random.uniform(0.8, 1.3 + 0.4 * i) : random.uniform(0, 0.5));
    stage.place(mason.building, gap);
  }
}

void terraces_scene(Stage& stage) {
  constexpr double kTread = 1.72;
  Random& random = stage.random;
  const int steps = random.integer(3, 4);
  const bool is_thick = random.chance(0.6);
  const Column post = {{is_thick ? Type::RectSmall : Type::RectFat, Role::Wall, kUpright}};
  const double rise = height_of(post);
  stage.climb(random.chance(0.7) ? 0 : random.uniform(0.3, 0.6));
  stage.place(crates(stage.mason()));
  stage.flat(0.7);
  for (int step = 0; step < steps; ++step) {
    // Each roof lies on its posts and on the next step, and a plank leads up to the roof after it.
    Mason mason = stage.mason();
    if (step == 0) buttress(mason, 0, 0, 1.05, 1, Role::Wall);
    for (int i = 0; i < (is_thick ? 2 : 1); ++i) raise(mason, post, (i + 0.5) * (width_of(post) + kJoint), 0);
    mason.room({0.5, kTread - 0.25, 0}, rise);
    const double roof = mason.put(Type::RectMedium, Role::Beam, 0.85, rise);
    if (step + 1 < steps) {
      ramp(mason, Type::RectMedium, Role::Roof, {0.38, roof}, {kTread, roof + rise});
      mason.put(Type::SquareTiny, Role::Trim, 0.13, roof);
    } else {
      mason.put(Type::Circle, Role::Rock, 0.9, roof);
    }
    stage.add(mason.building, stage.x(), stage.height());
    stage.flat(kTread - 0.25);
    stage.cliff(stage.height() + rise);
    stage.flat(0.25);
  }
  stage.place(brick_tower(stage.mason()), 0.1);
}

}  // namespace roost::scenes
