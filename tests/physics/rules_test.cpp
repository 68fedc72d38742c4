#include "level/convex.h"
#include "level/game_builds.h"
#include "physics/body.h"
#include "physics/game.h"
#include "physics/stability.h"
#include "tests/support.h"

namespace roost {
namespace {

Level with_birds(Objects objects, std::vector<Bird> birds) {
  Level level = make_level(std::move(objects));
  level.birds = std::move(birds);
  return level;
}

TEST(Colliders, AreCutIntoConvexPartsThatAddUp) {
  for (const BuildTable& table : game_builds()) {
    for (const TypeInfo& info : table.types) {
      for (const Polygon& path : info.colliders) {
        double covered = 0;
        for (const Polygon& part : convex_parts(path, 8, 0.005)) {
          EXPECT_LE(part.size(), 8U);
          EXPECT_NEAR(area(part), area(convex_hull(part)), 1e-9);
          covered += area(part);
        }
        EXPECT_NEAR(covered / std::abs(area(path)), 1, 0.005) << table.name << " " << info.name;
      }
    }
  }
}

TEST(Builds, DifferAsTheirProjectsDo) {
  const auto plank = [](GameBuild game) {
    return Object{.type = Type::RectSmall, .material = Material::Ice, .game = game};
  };
  EXPECT_DOUBLE_EQ(bounds(plank(GameBuild::Original)).width(), 0.85);
  EXPECT_DOUBLE_EQ(bounds(plank(GameBuild::ChatGpt4Pcg)).width(), 0.70);
  EXPECT_DOUBLE_EQ(bounds(plank(GameBuild::PhyQ)).width(), 0.7636);
  const BodyConstants body = body_constants(plank(GameBuild::PhyQ));
  EXPECT_DOUBLE_EQ(body.mass, 0.75 * 0.7636 * 0.184);
  EXPECT_THAT((std::array{body.gravity_scale, body.linear_damping, body.angular_damping, body.friction}),
              ElementsAre(0.48, 0, 2, 0.7));

  const Level high = make_level({resting(Type::BasicSmall, 2, 3)});
  EXPECT_EQ(simulate(high).pigs_died, 1);
  EXPECT_EQ(simulate(in_game(high, GameBuild::PhyQ)).damage, 0);
}

TEST(Rules, ThePostAndTheWaitingBirdsAreSolid) {
  const auto lowest_after_fall = [](double x, const std::vector<Bird>& birds) {
    World world(with_birds({resting(Type::SquareTiny, x, 1.2)}, birds), {.damage = false});
    for (int step = 0; step < 35; ++step) world.step();
    return world.bodies()[0].y;
  };
  EXPECT_GT(lowest_after_fall(-8.03, {}), lowest_after_fall(-7, {}) + 0.5);
  EXPECT_GT(lowest_after_fall(-8.9, {Bird::Red, Bird::White}), lowest_after_fall(-8.9, {Bird::Red}) + 0.4);
}

TEST(Rules, ABlockThatLandsOnTheSeamIsHitTwice) {
  const auto damage_at = [](double x) {
    return simulate(make_level({resting(Type::RectSmall, x, 0.1)})).damage;
  };
  EXPECT_NEAR(damage_at(0) / damage_at(3), 2, 0.01);
}

TEST(Rules, AnEarlyTapDoesNothingAndIsNotUsedUp) {
  World world(with_birds({}, {Bird::Blue}));
  world.launch(Bird::Blue, {0, 1});
  // It starts 1 unit behind the rest point, and is 0.45 wide: at 0.2 units a step it is clear after 13 steps.
  for (int step = 0; step <= 13; ++step) {
    world.tap();
    EXPECT_EQ(world.missiles().size(), step < 13 ? 1U : 3U) << step;
    world.step();
  }
}

TEST(Rules, ABlastBreaksAnEggButPushesNoBird) {
  const auto missiles_after = [](bool tapped) {
    World world(with_birds({}, {Bird::White, Bird::Black}));
    world.launch(Bird::White, {45, 1});
    world.step();
    world.launch(Bird::Black, {45, 1});
    for (int step = 0; step < 30; ++step) world.step();
    if (tapped) world.tap();
    world.step();
    return world.missiles();
  };
  EXPECT_EQ(missiles_after(true).size(), 1U);
  EXPECT_EQ(missiles_after(true)[0].x, missiles_after(false)[0].x);

  // The bird flies on into the TNT while its egg falls.
  const auto last_missile = [](const Objects& objects) {
    World world(with_birds(objects, {Bird::White}));
    world.launch(Bird::White, {45, 1});
    for (int step = 0; step < 34; ++step) {
      if (step == 30) world.tap();
      world.step();
    }
    return world.missiles().back();
  };
  const Missile free = last_missile({});
  ASSERT_TRUE(free.egg);
  const Objects ahead{{Type::Platform, Material::None, -3.6, 0.9}, {Type::Tnt, Material::None, -3.85, 1.56}};
  // The blast is 1.29 units from it, and 3 / 1.29 is more than its 2 life.
  EXPECT_FALSE(last_missile(ahead).egg);
}

TEST(Rules, ALevelWithoutAPigCannotBeWon) {
  const Game game(with_birds({resting(Type::RectBig, 0, 0)}, {Bird::Red}));
  EXPECT_TRUE(game.over());
  EXPECT_FALSE(game.result().won);
}

}  // namespace
}  // namespace roost
