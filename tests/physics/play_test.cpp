#include <cmath>
#include <numbers>

#include "physics/agent.h"
#include "physics/flight.h"
#include "tests/support.h"

namespace roost {
namespace {

Level level_for(Bird bird, Objects objects = {resting(Type::BasicSmall, 16, 0)}) {
  Level level = make_level(std::move(objects));
  level.birds = {bird};
  return level;
}

/// The missiles one step after a tap at the top of a steep shot's first half second, and without the tap.
std::pair<std::vector<Missile>, Missile> after_a_tap(Bird bird) {
  World tapped(level_for(bird));
  World plain(level_for(bird));
  for (World* world : {&tapped, &plain}) {
    world->launch(bird, {45});
    for (int step = 0; step < 25; ++step) world->step();
  }
  tapped.tap();
  tapped.step();
  plain.step();
  return {tapped.missiles(), plain.missiles().at(0)};
}

// An egg has 2 life, and a blast costs 3 / d of it: so one within 1.5 units destroys it.
TEST(Birds, ABlastDestroysAnEggNearbyAndOnlyPushesOneFartherOff) {
  const Missile egg = after_a_tap(Bird::White).first.back();
  for (const double away : {1.3, 2.0}) {
    // TNT is dropped onto a ledge beside it, from the height at which it lands just after the tap.
    int eggs_left = -1;
    int blasts = 0;
    for (double drop = 1.3; drop < 2 && eggs_left < 0; drop += 0.02) {
      const double x = egg.x + away;
      World world(level_for(Bird::White, {{Type::Tnt, Material::None, x, egg.y - 0.3 + drop},
                                          {Type::Platform, Material::None, x, egg.y - 0.95}}));
      world.launch(Bird::White, {45});
      for (int step = 0; step < 28; ++step) {
        if (step == 25) world.tap();
        world.step();
        if (world.blasts().empty() || step < 25) continue;
        blasts += static_cast<int>(world.blasts().size());
        eggs_left = static_cast<int>(std::ranges::count(world.missiles(), true, &Missile::egg));
        world.step();
        if (eggs_left == 1) {
          EXPECT_LT(world.missiles().back().x, egg.x - 0.005);
        }
      }
    }
    EXPECT_EQ(blasts, 1);
    EXPECT_EQ(eggs_left, away < 1.5 ? 0 : 1);
  }
}

// Box2D updates the velocity before the position, which lowers the parabola by g t dt / 2.
TEST(Birds, FlyAlongTheClosedFormParabola) {
  constexpr double kFall = 9.81 * 0.48;
  for (const double angle : {20.0, 45.0, 75.0}) {
    const double cosine = std::cos(angle * std::numbers::pi / 180);
    const double sine = std::sin(angle * std::numbers::pi / 180);
    World world(level_for(Bird::Red));
    world.launch(Bird::Red, {angle, 0.8});
    const std::vector<Point> path = flight_path({-8, -2.5}, Bird::Red, {angle, 0.8});
    for (size_t step = 1; step <= 60; ++step) {
      world.step();
      const double t = 0.02 * static_cast<double>(step);
      const Point expected{-8.15 - 0.8 * cosine + 8 * cosine * t,
                           -1.7 - 0.8 * sine + 8 * sine * t - kFall * t * (t + 0.02) / 2};
      ASSERT_NEAR(world.missiles().at(0).x, expected.x, 1e-3);
      ASSERT_NEAR(world.missiles().at(0).y, expected.y, 1e-3);
      ASSERT_NEAR(path.at(step).y, expected.y, 1e-6);
    }
  }
}

TEST(Birds, TheBlueOneFansOutIntoThree) {
  const auto [birds, plain] = after_a_tap(Bird::Blue);
  ASSERT_EQ(birds.size(), 3);
  EXPECT_GT(birds[1].y, birds[0].y);
  EXPECT_GT(birds[0].y, plain.y);
  EXPECT_LT(birds[2].y, plain.y);
}

// An impulse of 4 on a mass of 0.5 adds 8 units a second, and one of 10 on a mass of 1 adds 10.
TEST(Birds, TheYellowAndWhiteOnesGetTheirImpulses) {
  const auto [yellow, slow] = after_a_tap(Bird::Yellow);
  EXPECT_NEAR(std::hypot(yellow.at(0).x - slow.x, yellow.at(0).y - slow.y), 8 * 0.02, 1e-3);
  const auto [white, low] = after_a_tap(Bird::White);
  EXPECT_NEAR(white.at(0).y - low.y, 10 * 0.02, 1e-3);
  EXPECT_TRUE(white.at(1).egg && white[1].y < low.y - 0.1);
}

TEST(Birds, TheBlackOneAndTheEggKillWithoutTouching) {
  for (const Bird bird : {Bird::Black, Bird::White, Bird::Red}) {
    const Level level = level_for(bird, {resting(Type::BasicSmall, 0, 0)});
    const Point above{bird == Bird::White ? 0.9 : 0, kGroundY + 1.4};
    Shot shot = aim(level.slingshot, bird, above).at(0);
    shot.tap = time_to(flight_path(level.slingshot, bird, shot), above);
    EXPECT_EQ(replay(level, {shot}).won, bird != Bird::Red) << name_of(bird);
  }
}

TEST(Birds, TheBlueOneBreaksIceButNotStone) {
  for (const Material material : {Material::Ice, Material::Stone}) {
    const Object block = resting(Type::SquareHole, -3, 0, material);
    const Level level = level_for(Bird::Blue, {block, resting(Type::BasicSmall, -14, 0)});
    const PlayResult result = replay(level, {aim(level.slingshot, Bird::Blue, {block.x, block.y}).at(0)});
    EXPECT_EQ(result.score, material == Material::Ice ? 25 : 0);
  }
}

TEST(Agents, BothArcsHitABarePig) {
  const Level level = level_for(Bird::Red, {resting(Type::BasicSmall, 3, 0)});
  const std::vector<Shot> arcs = aim(level.slingshot, Bird::Red, {3, level.objects[0].y});
  ASSERT_EQ(arcs.size(), 2);
  for (const Shot& shot : arcs) EXPECT_EQ(replay(level, {shot}).score, 50);
  EXPECT_EQ(play(level).naive_win_rate, 1);
  EXPECT_TRUE(aim(level.slingshot, Bird::Red, {30, 0}).empty());
}

TEST(Agents, SearchWinsWhereAimingAtThePigDoesNot) {
  // A roof and a wall of platforms hide the pig, but not the TNT behind it.
  const Level level = level_for(Bird::Red, {resting(Type::BasicSmall, 2, 0),
                                            resting(Type::Tnt, 3.1, 0),
                                            {Type::Platform, Material::None, 1.2, -3, 0, 0.5, 1.6},
                                            {Type::Platform, Material::None, 1.8, -2.6, 0, 1.8, 0.3}});
  const Playthrough played = play(level, {.effort = 2});
  EXPECT_TRUE(played.result.won);
  EXPECT_EQ(played.naive_win_rate, 0);
  EXPECT_EQ(replay(level, parse_shots(to_string(played.result.shots))), played.result);
}

TEST(Shots, BadOnesAreNamed) {
  EXPECT_EQ(parse_shots("angle=30\u00A0tap=2"), (std::vector<Shot>{{30, 1, 2}}));
  EXPECT_THAT(error_of([] { return parse_shots("angle=30 | angel=2"); }), HasSubstr("'angel=2'"));
  EXPECT_THAT(error_of([] { return parse_shots("angle=30 pull=2"); }), HasSubstr("pull from 0 to 1"));
  EXPECT_THAT(error_of([] {
                return replay(level_for(Bird::Red), {{90}, {90}});
              }),
              HasSubstr("shot 2 has no bird"));
}

}  // namespace
}  // namespace roost
