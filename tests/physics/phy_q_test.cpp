// The expected values are from the builds' Unity project, from recordings of NovPhy (Sino-Huang/NovPhy), and
// from the scores in Phy-Q's logs.
#include <cmath>
#include <numbers>

#include "level/game_builds.h"
#include "level/xml.h"
#include "physics/body.h"
#include "physics/flight.h"
#include "physics/stability.h"
#include "play/game.h"
#include "tests/support.h"

namespace roost {
namespace {

constexpr double kDegrees = 180 / std::numbers::pi;
/// What a step adds to a bird's downward speed.
constexpr double kBirdFall = 0.094176;

Level task(Objects objects, std::vector<Bird> birds = {Bird::Red}, GameBuild game = GameBuild::PhyQ) {
  return in_game({.birds = std::move(birds), .slingshot = {-12, -2.5}, .objects = std::move(objects)}, game);
}

Object on_ground(Type type, double x, Material material = Material::Wood, double above = 0.015) {
  Object object{type, type_info(type).kind == Kind::Block ? material : Material::None, x, 0};
  object.game = GameBuild::PhyQ;
  object.y = kGroundY + above - bounds(object).bottom;
  return object;
}

Object slab(double x, double y, double width, double height) {
  return {Type::Platform, Material::None, x, y, 0, width / 0.64, height / 0.64};
}

void run_steps(World& world, int steps) {
  for (int step = 0; step < steps; ++step) world.step();
}

/// The velocity of the bird's position, which leaves out its turning, over the next step.
Point next_velocity(World& world, size_t missile = 0) {
  const Missile before = world.missiles().at(missile);
  world.step();
  const Missile after = world.missiles().at(missile);
  return {(after.x - before.x) / kTimeStep, (after.y - before.y) / kTimeStep};
}

/// Shoots a red bird, and returns the number of the step in which it leaves its parabola.
int fly_until_hit(World& world, Point launch) {
  world.launch(Bird::Red, {std::atan2(launch.y, launch.x) * kDegrees, 1});
  int step = 1;
  for (; step < 100; ++step) {
    const Point velocity = next_velocity(world);
    if (std::hypot(velocity.x - launch.x, velocity.y - launch.y + step * kBirdFall) > 0.01) break;
  }
  return step;
}

class RecordedImpact : public testing::TestWithParam<Engine> {};

TEST_P(RecordedImpact, OnTheCornerOfAPlatform) {
  constexpr Point kLaunch{9.75975, 2.178837};
  World world(task({slab(-3.543, -2.3326, 2.04256, 0.64)}, {Bird::Red}, GameBuild::NovPhy),
              {.engine = GetParam()});
  const int step = fly_until_hit(world, kLaunch);
  EXPECT_NEAR(step, 44, 1);
  EXPECT_NEAR(std::hypot(kLaunch.x, kLaunch.y - step * kBirdFall) / 9.955581, 1, 0.001);

  const Missile hit = world.missiles().at(0);
  // It has rebounded for 0.09 units by the end of the step, and this is 5% of that.
  EXPECT_LT(std::hypot(hit.x + 4.6192193, hit.y + 1.7349985), 0.0045);
  // The next step shows its spin, once that step's damping is taken out.
  world.step();
  const double spin = (world.missiles().at(0).rotation - hit.rotation) / kTimeStep * 1.04;
  EXPECT_NEAR(spin / -1775.5, 1, 0.05);
  // The recorded bird died there. That stopped its centre of mass, so the velocity in the recording is only
  // that of its position, which turns around that centre.
  const Point centre = to_world(hit, {0.05, -0.03});
  EXPECT_NEAR(-spin / kDegrees * (hit.y - centre.y) / 1.538018, 1, 0.05);
  EXPECT_NEAR(spin / kDegrees * (hit.x - centre.x) / 0.948375, 1, 0.05);
}

TEST_P(RecordedImpact, OnAWoodenBlock) {
  constexpr Point kLaunch{9.971123, 0.759472};
  World world(task({{Type::RectTiny, Material::Wood, -3.6582, -3.39}}, {Bird::Red}, GameBuild::NovPhy),
              {.engine = GetParam()});
  run_steps(world, 100);
  const int step = fly_until_hit(world, kLaunch);
  EXPECT_NEAR(step, 46, 1);
  EXPECT_FALSE(world.bodies()[0].alive);
  EXPECT_EQ(world.score(), 500);
  // The damage gives back the speed of the hit.
  EXPECT_NEAR((world.bodies()[0].damage + 2.5) / (11.22 * 0.5448) / 10.5918, 1, 0.001);

  // The recorded impulses, along the recorded normal and across it, give the bird's rebound.
  const Missile hit = world.missiles().at(0);
  world.step();
  const Point from = to_world(hit, {0.05, -0.03});
  const Point to = to_world(world.missiles().at(0), {0.05, -0.03});
  const Point change{(to.x - from.x) / kTimeStep - kLaunch.x,
                     (to.y - from.y) / kTimeStep - kLaunch.y + (step + 1) * kBirdFall};
  EXPECT_NEAR(-0.5448 * (change.x * 0.445037 - change.y * 0.895512) / 5.994606, 1, 0.05);
  EXPECT_NEAR(0.5448 * (change.x * 0.895512 + change.y * 0.445037) / -1.363731, 1, 0.05);
}

INSTANTIATE_TEST_SUITE_P(NovPhy, RecordedImpact, testing::Values(Engine::Wide, Engine::Box2d),
                         [](const auto& it) { return it.param == Engine::Wide ? "wide" : "box2d"; });

TEST(PhyQ, HasTheRecordedMasses) {
  const auto mass = [](Type type, Material material) {
    return body_constants(on_ground(type, 0, material)).mass;
  };
  EXPECT_NEAR(mass(Type::BasicSmall, Material::None), 0.15079239, 1e-5);
  EXPECT_NEAR(mass(Type::CircleSmall, Material::Wood), 0.12964028, 1e-5);
  EXPECT_NEAR(mass(Type::CircleSmall, Material::Stone), 0.12964028, 1e-5);
  EXPECT_NEAR(mass(Type::RectTiny, Material::Wood), 0.1041072, 1e-7);
  EXPECT_NEAR(mass(Type::RectBig, Material::Ice), 0.260268, 1e-7);
  EXPECT_NEAR(mass(Type::SquareHole, Material::Stone), 4 * 0.7636 * 0.7636 + 0.4045, 1e-3);
  EXPECT_NEAR(mass(Type::TriangleHole, Material::Ice), 0.75 * 0.2695, 1e-4);
  constexpr std::array<double, kBirdCount> kBirds = {0.5448, 0.4580, 0.4825, 0.7540, 0.8495};
  for (int bird = 0; bird < kBirdCount; ++bird)
    EXPECT_NEAR(mass_of({.bird = static_cast<Bird>(bird), .game = GameBuild::PhyQ}), kBirds[bird], 1e-4);
}

TEST(PhyQ, BlocksRestAtTheRecordedHeights) {
  const Stability rest = simulate(task({on_ground(Type::Triangle, -3), on_ground(Type::Circle, 3)}));
  // Box2D leaves a body anywhere within a slop of 0.005.
  EXPECT_NEAR(rest.bodies[0].y, -3.108835, 0.005);
  EXPECT_NEAR(rest.bodies[1].y, -3.105650, 0.005);
}

TEST(PhyQ, ForgetsTheDamageOfTheFirstTwoSeconds) {
  // A fall of 9 units takes 1.96 s, and one of 10 takes 2.06.
  EXPECT_EQ(simulate(task({on_ground(Type::BasicSmall, 3, Material::None, 9)})).pigs_died, 0);
  EXPECT_EQ(simulate(task({on_ground(Type::BasicSmall, 3, Material::None, 10)})).pigs_died, 1);
}

TEST(PhyQ, AFallCostsLifeByTheFallersOwnMass) {
  const Stability fall = simulate(task({on_ground(Type::RectBig, 3, Material::Wood, 12)}));
  const double speed = std::sqrt(2 * 0.48 * 9.81 * 12);
  EXPECT_NEAR(fall.damage, 0.5 * 11.22 * speed * 1.5 * 1.886 * 0.184 - 2.5, 0.4);
}

/// The game just after a level shot has struck the target, 2 units from the sling, at that height.
Game struck(const Object& target, double height, Bird bird, GameBuild game) {
  Game start(task({target, on_ground(Type::BasicBig, 15)}, {bird}, game));
  const Shot shot = aim({-12, -2.5}, bird, {-10.6, height}, {}, game).at(0);
  for (int steps = 1; steps < 100; ++steps) {
    Game later = start.after(shot, {}, steps);
    if (later.result().cumulative_damage > 0) return later;
  }
  return start;
}

Game struck_plank(Bird bird, Material material, GameBuild game = GameBuild::PhyQ) {
  return struck({Type::RectBig, material, -10.5, kGroundY + 0.958, 90}, -2.3, bird, game);
}

PlayResult hit_by_red(Type type, Material material, GameBuild game) {
  return struck(on_ground(type, -10.5, material), -3.1, Bird::Red, game).result();
}

TEST(PhyQ, EachBirdHasItsFactorAgainstAMaterial) {
  const auto per_speed = [](Bird bird, Material material, double defence) {
    return (struck_plank(bird, material).result().cumulative_damage + defence) / 11.22;
  };
  // They arrive at about 10.3 units a second.
  EXPECT_NEAR(per_speed(Bird::Red, Material::Stone, 15) / 0.5448, 10.3, 0.1);
  EXPECT_NEAR(per_speed(Bird::Blue, Material::Ice, 2) / (4 * 0.4580), 10.3, 0.1);
  EXPECT_NEAR(per_speed(Bird::Yellow, Material::Wood, 2.5) / (2.4 * 0.4825), 10.3, 0.1);
  EXPECT_NEAR(per_speed(Bird::Black, Material::Stone, 15) / (2.5 * 0.7540), 10.3, 0.15);
  EXPECT_NEAR(per_speed(Bird::White, Material::Ice, 2) / (0.8 * 0.8495), 10.3, 0.15);
}

TEST(PhyQ, AHitScoresOnlyIfItLeavesMoreLifeThanItTakes) {
  // Stone has 140 life and wood 100, and the hits take 48 and 60.
  for (const auto& [game, points] : {std::pair(GameBuild::NovPhy, 480), {GameBuild::PhyQ, 48}}) {
    EXPECT_EQ(struck_plank(Bird::Red, Material::Stone, game).result().score, points);
    EXPECT_EQ(struck_plank(Bird::Red, Material::Wood, game).result().score, 0);
  }
}

TEST(PhyQ, AHitCountsUpToThreeTimesWhereNovPhysCountsOnce) {
  for (const auto& [type, times] : {std::pair(Type::RectFat, 1),
                                    {Type::Circle, 2},
                                    {Type::TriangleHole, 2},
                                    {Type::SquareHole, 3},
                                    {Type::BasicBig, 2}}) {
    const double once = hit_by_red(type, Material::Stone, GameBuild::NovPhy).cumulative_damage;
    EXPECT_GT(once, 25);
    EXPECT_NEAR(hit_by_red(type, Material::Stone, GameBuild::PhyQ).cumulative_damage, times * once, 1e-9);
  }
}

TEST(PhyQ, EachRepeatOfAHitScoresWhileItLeavesEnoughLife) {
  // After a drop of 1.9 units the bird has a speed of 10.85, and takes 51. A stone Circle has 600 life, and a
  // stone SquareHole 160.
  EXPECT_EQ(hit_by_red(Type::Circle, Material::Stone, GameBuild::PhyQ).score, 2 * 51);
  EXPECT_EQ(hit_by_red(Type::SquareHole, Material::Stone, GameBuild::PhyQ).score, 2 * 51);
}

TEST(PhyQ, OneRedBirdBreaksAWoodenSquareHole) {
  const PlayResult hit = hit_by_red(Type::SquareHole, Material::Wood, GameBuild::PhyQ);
  EXPECT_EQ(hit.destroyed[0], 1);
  EXPECT_EQ(hit.score, 500);
  EXPECT_EQ(hit_by_red(Type::SquareHole, Material::Wood, GameBuild::NovPhy).destroyed[0], 0);
}

TEST(PhyQ, AWinScoresThePigAndTheBirdsThatAreLeft) {
  const Object pig = on_ground(Type::BasicSmall, 0);
  const Game start(task({pig}, {Bird::Red, Bird::Red, Bird::Blue}));
  const Game end = start.after(aim({-12, -2.5}, Bird::Red, {pig.x, pig.y}, {}, GameBuild::PhyQ).at(1));
  EXPECT_TRUE(end.result().won);
  EXPECT_EQ(end.result().score, 25'000);
  EXPECT_EQ(start.after({80, 1}).result().score, 0);
}

TEST(PhyQ, AFastBirdDoesNotPassThroughAThinWall) {
  for (const double x : {-6.0, -5.93, -5.86, -5.79, -5.72}) {
    World world(task({slab(x, -1, 0.02, 5)}, {Bird::Yellow}));
    world.launch(Bird::Yellow, {5, 1});
    run_steps(world, 20);
    world.tap();
    run_steps(world, 20);
    EXPECT_LT(world.missiles().at(0).x, x);
  }
}

TEST(PhyQ, ARedBirdBouncesBackAt43PercentOfItsSpeed) {
  World world(task({}));
  world.launch(Bird::Red, {90, 0.8});
  double top = 0;
  bool has_bounced = false;
  for (int step = 0; step < 260; ++step) {
    const double rise = next_velocity(world).y;
    has_bounced = has_bounced || (step > 100 && rise > 0);
    if (has_bounced) top = std::max(top, rise);
  }
  // It starts 0.8 units above where it lands.
  EXPECT_NEAR(top, 0.43 * std::sqrt(8 * 8 + 2 * 0.48 * 9.81 * 0.8) - kBirdFall, 0.08);
}

TEST(PhyQ, TapsGiveTheirImpulses) {
  const auto tapped = [](Bird bird) {
    auto world = std::make_unique<World>(task({}, {bird}));
    world->launch(bird, {45, 1});
    run_steps(*world, 75);
    world->tap();
    return world;
  };
  // After 75 steps it flies level, at 7.07 units a second.
  EXPECT_NEAR(next_velocity(*tapped(Bird::Yellow)).x, 7.071 + 8.29, 0.01);
  EXPECT_NEAR(next_velocity(*tapped(Bird::White)).y, 11.77 - kBirdFall, 0.02);
  const Point egg = next_velocity(*tapped(Bird::White), 1);
  EXPECT_NEAR(egg.x, 0, 1e-3);
  EXPECT_NEAR(egg.y, -6 - 9.81 * kTimeStep, 1e-3);
  std::vector<long> turns;
  for (size_t i = 0; i < 3; ++i) {
    const Point velocity = next_velocity(*tapped(Bird::Blue), i);
    turns.push_back(std::lround(std::atan2(velocity.y + kBirdFall, velocity.x) * kDegrees));
  }
  EXPECT_THAT(turns, testing::UnorderedElementsAre(15, 5, -5));
}

TEST(PhyQ, ABlastFadesWithDistanceAndHitsASquareHoleTwice) {
  // A block on a shelf, under the top of the bird's flight.
  const auto blasted = [](Type type) {
    Object block = on_ground(type, -2.2, Material::Stone, 4.515);
    World world(task({block, slab(-2.2, 0.9, 2, 0.2)}, {Bird::Black}));
    run_steps(world, 100);
    world.launch(Bird::Black, {45, 1});
    run_steps(world, 75);
    const Missile bird = world.missiles().at(0);
    const BodyState before = world.bodies()[0];
    world.tap();
    world.step();
    EXPECT_TRUE(world.missiles().empty());
    return world.bodies()[0].damage / (1 - std::hypot(bird.x - before.x, bird.y - before.y) / 3);
  };
  EXPECT_NEAR(blasted(Type::RectFat), 20, 1e-3);
  EXPECT_NEAR(blasted(Type::SquareHole), 40, 1e-3);
}

TEST(PhyQ, ADeadPigStillBearsItsLoadForAMoment) {
  World world(task({on_ground(Type::BasicMedium, 3), on_ground(Type::RectBig, 2.9, Material::Wood, 12)}));
  for (int step = 0; step < 200 && world.bodies()[0].alive; ++step) world.step();
  ASSERT_FALSE(world.bodies()[0].alive);
  const double height = world.bodies()[1].y;
  // In free fall, the plank would go 0.1 units in 10 steps.
  run_steps(world, 10);
  EXPECT_GT(world.bodies()[1].y, height - 0.03);
  run_steps(world, 100);
  EXPECT_LT(world.bodies()[1].y, kGroundY + 0.2);
}

TEST(PhyQ, OnlyLargerPigsMeetTheWaitingBirds) {
  const auto height_after_fall = [](Type type) {
    World world(task({on_ground(type, -12.755, Material::Wood, 0.6)}, {Bird::Red, Bird::Red}));
    run_steps(world, 30);
    return bounds(world.objects()[0]).bottom - kGroundY;
  };
  EXPECT_LT(height_after_fall(Type::SquareSmall), 0.05);
  EXPECT_LT(height_after_fall(Type::BasicSmall), 0.05);
  EXPECT_GT(height_after_fall(Type::BasicMedium), 0.25);
}

TEST(PhyQ, ABirdLivesTwentySecondsAtMost) {
  // It rolls down a long, gentle slope.
  Level level = task({slab(60, 12, 170, 0.5)});
  level.objects[0].rotation = -8;
  level.slingshot = {-12, 23.5};
  level.width = 20;
  World world(level);
  world.launch(Bird::Red, {0, 0.3});
  run_steps(world, 999);
  EXPECT_EQ(world.missiles().size(), 1U);
  run_steps(world, 3);
  EXPECT_TRUE(world.missiles().empty());
}

TEST(PhyQ, AllOfItsTemplatesStand) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const std::string& path : reference_levels("phy-q"))
    EXPECT_TRUE(simulate(in_game(read_level(path), GameBuild::PhyQ)).stands) << path;
}

}  // namespace
}  // namespace roost
