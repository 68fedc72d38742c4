#include <hwy/targets.h>
#include <bit>
#include <cmath>

#include "core/fibers.h"
#include "core/random.h"
#include "level/game_builds.h"
#include "level/xml.h"
#include "physics/body_plans.h"
#include "physics/flight.h"
#include "physics/stability.h"
#include "physics/wide/position_kernel.h"
#include "tests/support.h"

namespace roost {
namespace {

/// Things of every type that hang in the air, at any angle, and may overlap.
Level jumble(Random& random) {
  Objects objects = translated(gate(), {random.uniform(-1, 1), 0});
  for (int i = random.integer(0, 14); i > 0; --i) {
    Object object{static_cast<Type>(random.index(kTypeCount)), Material::None, random.uniform(-3, 3),
                  random.uniform(-3.2, 1)};
    if (object.kind() == Kind::Block) object.material = static_cast<Material>(random.index(kMaterialCount));
    if (random.chance(0.6)) object.rotation = random.uniform(0, 360);
    objects.push_back(object);
  }
  Level level = make_level(objects);
  level.birds = {static_cast<Bird>(random.index(kBirdCount)), static_cast<Bird>(random.index(kBirdCount))};
  return in_game(level, static_cast<GameBuild>(random.index(game_builds().size())));
}

/// All that there is to see after each step of a random level with two random shots. Halfway, a copy takes
/// over.
std::vector<std::vector<BodyState>> history_of(uint64_t seed, Engine engine, bool copied) {
  Random random(seed);
  const Level level = jumble(random);
  const SolverOptions options =
      random.chance(0.3) ? SolverOptions{8, 3, true, engine} : SolverOptions{.engine = engine};
  auto world = std::make_unique<World>(level, options);
  const int tap = random.integer(10, 60);
  std::vector<std::vector<BodyState>> history;
  for (int step = 0; step < 300; ++step) {
    if (step % 140 == 20)
      world->launch(level.birds[step / 140], {random.uniform(-5, 30), random.uniform(0.7, 1)});
    if (step % 140 == 20 + tap) world->tap();
    if (step == 100 && copied) world = std::make_unique<World>(*world);
    world->step();
    history.push_back(world->bodies());
    for (const Missile& missile : world->missiles())
      history.back().push_back({missile.x, missile.y, missile.rotation});
  }
  return history;
}

void expect_box2ds_results(size_t worlds, size_t at_once) {
  std::vector<std::vector<std::vector<BodyState>>> wide(worlds);
  side_by_side(worlds, at_once, [&](size_t i) { wide[i] = history_of(i, Engine::Wide, i % 2 == 0); });
  for (size_t i = 0; i < worlds; ++i) {
    const auto reference = history_of(i, Engine::Box2d, i % 5 == 0);
    EXPECT_EQ(std::ranges::mismatch(wide[i], reference).in1 - wide[i].begin(), 300)
        << "the first step that differs in world " << i;
  }
}

TEST(WideEngine, EqualsBox2dAfterEveryStep) { expect_box2ds_results(200, 40); }

TEST(WideEngine, EqualsBox2dWhereBirdsBounceAndPigsAreSwept) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const std::vector<std::string> paths = reference_levels("phy-q");
  side_by_side(2 * paths.size(), 25, [&](size_t i) {
    const std::string& path = paths[i / 2];
    const Level level = in_game(read_level(path), i % 2 == 0 ? GameBuild::PhyQ : GameBuild::NovPhy);
    Random random(i);
    const Object& target = random.pick(level.objects);
    const std::vector<Shot> arcs = aim(level.slingshot, level.birds[0], {target.x, target.y});
    World wide(level, {.engine = Engine::Wide});
    World reference(level, {.engine = Engine::Box2d});
    for (World* world : {&wide, &reference}) {
      world->launch(level.birds[0], arcs.empty() ? Shot() : arcs[i / 2 % arcs.size()]);
      for (int step = 0; step < 500; ++step) world->step();
    }
    EXPECT_EQ(wide.bodies(), reference.bodies()) << path;
    EXPECT_EQ(wide.score(), reference.score()) << path;
  });
}

TEST(WideEngine, DependsNeitherOnTheVectorsNorOnTheOtherWorlds) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    for (const size_t at_once : {1, 12}) expect_box2ds_results(12, at_once);
  }
  hwy::SetSupportedTargetsForTest(0);
}

/// How many of every `stride`th float from 0 to `end`, of either sign, get another sine or cosine than the C
/// library's.
size_t wrong_sines(float end, uint32_t stride) {
  constexpr size_t kAtOnce = 4096;
  std::vector<float> angles(kAtOnce);
  std::vector<float> sines(kAtOnce);
  std::vector<float> cosines(kAtOnce);
  size_t wrong = 0;
  for (uint32_t bits = 0; bits < std::bit_cast<uint32_t>(end);) {
    for (size_t i = 0; i < kAtOnce; i += 2, bits += stride)
      angles[i + 1] = -(angles[i] = std::bit_cast<float>(bits));
    wide::kernel_sines(angles, sines.data(), cosines.data());
    for (size_t i = 0; i < kAtOnce; ++i)
      wrong += static_cast<size_t>(sines[i] != std::sin(angles[i]) || cosines[i] != std::cos(angles[i]));
  }
  return wrong;
}

TEST(Slow, TheWideEngineHasTheCLibrarysSineOfEveryFloat) {
  EXPECT_EQ(wrong_sines(wide::lane_sine_limit() + 1, 1), 0);
}

TEST(WideEngine, HasTheCLibrarysSinesOnEveryVectorWidthAndBeyondItsSeries) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_EQ(wrong_sines(1e9F, 997), 0) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(WideEngine, BuildsPolygonsAsBox2d241Does) {
  std::vector<BodyPlan> plans;
  plans.reserve(kBirdCount + kTypeCount);
  for (int bird = 0; bird < kBirdCount; ++bird) plans.push_back(plan_of(Missile{static_cast<Bird>(bird)}));
  for (int type = 0; type < kTypeCount; ++type) plans.push_back(plan_of(Object{static_cast<Type>(type)}));
  for (const BodyPlan& plan : plans) {
    for (const b2PolygonShape& part : plan.parts) {
      ASSERT_GE(part.m_count, 3);
      EXPECT_TRUE(part.Validate());
      if (b2_version.revision > 1) continue;
      b2PolygonShape expected;
      expected.Set(part.m_vertices, part.m_count);
      EXPECT_TRUE(std::is_permutation(part.m_normals, part.m_normals + part.m_count, expected.m_normals,
                                      expected.m_normals + expected.m_count,
                                      [](b2Vec2 a, b2Vec2 b) { return b2Distance(a, b) < 1e-6F; }));
    }
  }
}

TEST(WideEngine, TheRandomLevelsBreakThings) {
  int dead = 0;
  for (uint64_t seed = 0; seed < 12; ++seed)
    dead += static_cast<int>(
        std::ranges::count(history_of(seed, Engine::Wide, false).back(), false, &BodyState::alive));
  EXPECT_GT(dead, 12);
}

}  // namespace
}  // namespace roost
