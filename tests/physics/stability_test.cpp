#include "physics/stability.h"

#include "core/statistics.h"
#include "level/xml.h"
#include "physics/equilibrium.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(World, ABlockFallsAtHalfGravityWithDamping) {
  World world(make_level({resting(Type::SquareSmall, 0, 5)}));
  world.step();
  EXPECT_NEAR(world.bodies()[0].speed, 0.5 * 9.81 * 0.02 / (1 + 0.02), 1e-6);
}

TEST(Stability, AGateStands) {
  const Stability result = simulate(make_level(gate()));
  EXPECT_TRUE(result.intact && result.stands && result.still);
  EXPECT_EQ(result.kept, 1);
  EXPECT_TRUE(stands_fast(make_level(gate())));
}

TEST(Stability, AGateOnOnePillarFalls) {
  Objects objects = gate();
  objects.erase(objects.begin());
  EXPECT_FALSE(simulate(make_level(objects)).stands);
  EXPECT_FALSE(stands_fast(make_level(objects)));
}

TEST(Stability, ADropBetweenTheTolerancesStandsButIsNotStill) {
  const Stability result = simulate(make_level({resting(Type::SquareSmall, 0, 0.17)}));
  EXPECT_TRUE(result.stands);
  EXPECT_FALSE(result.still);
  EXPECT_EQ(result.kept, 0);
}

// A pig has a life of 2, and falls at 4.905: it reaches that speed after 0.41 units.
TEST(Stability, APigDiesOfItsImpactSpeed) {
  EXPECT_EQ(simulate(make_level({resting(Type::BasicSmall, 2, 0.3)})).pigs_died, 0);
  const Stability result = simulate(make_level({resting(Type::BasicSmall, 2, 0.6)}));
  EXPECT_EQ(result.pigs_died, 1);
  EXPECT_TRUE(result.intact);
  EXPECT_FALSE(result.stands);
}

TEST(Stability, TntHurtsByDistanceWithinItsRadius) {
  const Stability result = simulate(make_level(
      {resting(Type::Tnt, 0, 1), resting(Type::BasicSmall, 1, 0), resting(Type::BasicSmall, -3, 0)}));
  EXPECT_EQ(result.tnt_exploded, 1);
  EXPECT_NEAR(result.bodies[1].damage, 3, 0.25);
  EXPECT_TRUE(result.bodies[2].alive);
}

TEST(Stability, ObjectsDieBeyondTheEdge) {
  EXPECT_THAT(simulate(make_level({resting(Type::SquareSmall, 18, 0, Material::Ice)})).destroyed,
              ElementsAre(0, 0, 1));
}

TEST(Equilibrium, FollowsTheCentreOfMass) {
  const Box base{-0.5, kGroundY, 0.5, kGroundY + 1};
  const auto beam_at = [](double x) { return Box{x - 1, kGroundY + 1, x + 1, kGroundY + 1.2}; };
  EXPECT_TRUE(in_equilibrium({base, beam_at(0.45)}, 0));
  EXPECT_FALSE(in_equilibrium({base, beam_at(0.55)}, 0));
  EXPECT_FALSE(in_equilibrium({beam_at(0)}, 0));
}

// The game left 43.6% of all 8,000 intact. The 95% interval of a sample of 250 is ±6 points.
TEST(Stability, AgreesWithTheGameOnThePublishedStructures) {
  SKIP_WITHOUT_REFERENCE_DATA();
  Share intact;
  Share agreed;
  for (const std::string& path : reference_levels("published-outputs", 16)) {
    const Level level = read_level(path);
    const Stability result = simulate(level);
    intact.add(result.intact);
    agreed.add(result.stands == stands_fast(level));
  }
  EXPECT_NEAR(intact.value(), 0.436, 0.06);
  EXPECT_GE(agreed.value(), 0.97);
}

}  // namespace
}  // namespace roost
