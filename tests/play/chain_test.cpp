#include "play/chain.h"

#include "generators/full_level/terrain.h"
#include "level/game_builds.h"
#include "physics/flight.h"
#include "tests/support.h"

namespace roost {
namespace {

using enum Type;
constexpr Material kStone = Material::Stone;

/// A level that was built so that the pig can die in one way only.
struct Case {
  std::string chain;
  Objects objects;
  /// From the ground. The bird takes the low arc through it, and is tapped there.
  Point target;
  double pull = 1;
  Bird bird = Bird::Red;

  /// The last object is idle: a block that nothing comes near.
  [[nodiscard]] Level level() const {
    Level made = make_level(objects);
    made.objects.push_back(resting(SquareSmall, -14, 0));
    made.birds = {bird};
    return made;
  }

  [[nodiscard]] Shot shot() const {
    const Point sling = level().slingshot;
    const Point at{target.x, kGroundY + target.y};
    Shot shot = aim(sling, bird, at, {.pull = pull}).at(0);
    if (bird != Bird::Red) shot.tap = time_to(flight_path(sling, bird, shot), at);
    return shot;
  }
};

Object rock(double left, double bottom, double right, double top) {
  return platform_between(left, kGroundY + bottom, right, kGroundY + top);
}

Object pig(double x, double above = 0) { return resting(BasicSmall, x, above); }

Object slope(double x, double above, double degrees, double length) {
  Object slab = rock(x - length / 2, above - 0.15, x + length / 2, above + 0.15);
  slab.rotation = degrees;
  return slab;
}

/// Those objects, and a plank that lies across a shaft at that height. Its left end sticks out.
Objects trapdoor(double above, Objects objects) {
  objects.insert(objects.end(),
                 {rock(-0.9, 0, -0.6, above), rock(-0.9, above + 0.24, -0.6, 7), rock(0.5, 0, 1, above),
                  rock(0.5, above + 0.24, 1, 7), resting(RectMedium, -0.25, above, Material::Ice)});
  return objects;
}

/// Those objects, and a plank that lies in a slit at that height. It passes on a blow at x = 0.
Objects rod(double above, Objects objects) {
  objects.insert(objects.end(), {rock(-1.7, 0, -0.1, above), rock(-1.7, above + 0.24, -0.4, above + 2),
                                 resting(RectBig, -1.05, above)});
  return objects;
}

std::vector<Case> cases() {
  return {
      {"bird > pig", {pig(0)}, {0, 0.25}},
      {"bird > TNT blasts > pig", {resting(Tnt, 0, 0), rock(0.4, 0, 0.6, 2), pig(0.9)}, {0, 0.35}},
      {"bird > TNT blasts > TNT blasts > pig",
       {resting(Tnt, 0, 0), rock(0.4, 0, 0.6, 2), resting(Tnt, 1.1, 0), rock(1.5, 0, 1.7, 2), pig(2.1)},
       {0, 0.35}},
      {"bird blasts > pig", {rock(0, 0, 0.2, 2), pig(0.5)}, {-0.3, 0.4}, 1, Bird::Black},
      {"bird > egg blasts > pig", {rock(0, 0, 0.2, 1), pig(0.5)}, {-0.4, 2}, 1, Bird::White},
      {"bird > RectMedium breaks > pig", trapdoor(5, {pig(0, 5.22)}), {-1.1, 5.11}},
      {"bird > RectMedium breaks > SquareHole falls > pig",
       trapdoor(2, {resting(SquareHole, 0, 2.22, kStone), pig(0)}),
       {-1.1, 2.11},
       0.7},
      {"bird > RectMedium breaks > TNT blasts > pig",
       trapdoor(3, {resting(Tnt, 0, 3.22), pig(1.3)}),
       {-1.1, 3.11}},
      {"bird > RectBig pushes > pig", rod(5, {rock(-0.1, 0, 0.3, 5), pig(0.22, 5)}), {-2.1, 5.11}},
      {"bird > RectBig pushes > SquareSmall falls > pig",
       rod(2, {rock(-0.1, 0, 0.3, 2), resting(SquareSmall, 0.2, 2, kStone), rock(1, 0, 1.4, 4), pig(0.7)}),
       {-2.1, 2.11},
       0.8},
      {"bird > RectBig pushes > Circle rolls > pig",
       rod(2.3, {rock(-0.1, 0, 0.5, 2), resting(Circle, 0.35, 2, kStone), slope(1.4, 0.9, -40, 3), pig(3)}),
       {-2.1, 2.41}},
      {"bird > RectBig pushes > RectBig topples > pig",
       rod(1.6, {resting(RectBig, 0.1, 0, Material::Ice, true), pig(1.8)}),
       {-2.1, 1.71}},
  };
}

bool wins_without(const Case& it, size_t object) {
  Level level = it.level();
  level.objects.erase(level.objects.begin() + static_cast<ptrdiff_t>(object));
  return replay(level, {it.shot()}).won;
}

TEST(Chains, NameTheOneCauseThatALevelWasBuiltFor) {
  for (const Case& it : cases()) {
    SCOPED_TRACE(it.chain);
    const Level level = it.level();
    const Chains chains = chains_of(level, std::array{it.shot()});
    EXPECT_EQ(chains.text(), it.chain);
    for (size_t i = 0; i < level.objects.size(); ++i) {
      const Kind kind = level.objects[i].kind();
      if (kind == Kind::Platform || kind == Kind::Pig) continue;
      const bool is_named = std::ranges::count(chains.marks, i, &Event::object) > 0;
      EXPECT_EQ(is_named, i + 1 < level.objects.size()) << i;
      EXPECT_EQ(wins_without(it, i), !is_named) << i;
    }
  }
}

TEST(Chains, TracingChangesNoResultInAnyBuild) {
  for (const GameBuild game : {GameBuild::Original, GameBuild::PhyQ}) {
    for (const Case& it : cases()) {
      const Level level = in_game(it.level(), game);
      EXPECT_EQ(trace(Game(level), std::array{it.shot()}).result, replay(level, {it.shot()})) << it.chain;
    }
  }
}

TEST(Chains, EachPigHasItsOwnAndTheMarksCountOn) {
  Level level = make_level({pig(-3), resting(Tnt, 2, 0), rock(2.4, 0, 2.6, 2), pig(2.9)});
  level.birds = {Bird::Red, Bird::Red};
  const auto at = [&](double x) { return aim(level.slingshot, Bird::Red, {x, kGroundY + 0.3}).at(1); };
  const std::array shots = {at(-3), at(2)};
  const Chains chains = chains_of(level, shots);
  EXPECT_THAT(chains.numbered, ElementsAre("bird > 1 pig", "bird > 2 TNT blasts > 3 pig"));
  EXPECT_EQ(chains.text(), "bird > pig | bird > TNT blasts > pig");
  EXPECT_EQ(chains.marks.back().shot, 1);
  EXPECT_NEAR(chains.marks[0].seconds,
              time_to(flight_path(level.slingshot, Bird::Red, shots[0]), {-3, kGroundY + 0.3}), 0.1);
  EXPECT_EQ(chains_of(level, std::array{Shot{80, 0.3}}).text(), "");
}

}  // namespace
}  // namespace roost
