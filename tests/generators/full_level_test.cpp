#include "generators/full_level/full_level.h"

#include "core/table.h"
#include "generators/columns/columns.h"
#include "generators/full_level/bird_mix.h"
#include "generators/full_level/competition.h"
#include "generators/full_level/furnishing.h"
#include "generators/full_level/terrain.h"
#include "generators/full_level/weak_points.h"
#include "tests/support.h"

namespace roost {
namespace {

Draft flat_draft(const Objects& structure) {
  Draft draft({{}, {{-2.5, kGroundY, 2.5, 3}}});
  EXPECT_TRUE(draft.try_replace(0, structure));
  return draft;
}

/// A table on two wooden legs, with two pigs on it.
Objects loaded_table() {
  return {resting(Type::RectMedium, -0.7, 0, Material::Wood, true),
          resting(Type::RectMedium, 0.7, 0, Material::Wood, true), resting(Type::RectBig, 0, 1.68),
          resting(Type::BasicSmall, -0.5, 1.9), resting(Type::BasicSmall, 0.5, 1.9)};
}

TEST(FullLevel, KeepsToItsOrderAndIsWonByItsShots) {
  FullLevelOptions options{.structures = {2, 2}, .floating = {1, 1}, .tnt = {1, 1}, .spare_birds = 3};
  options.controls.pigs = {4, 4};
  options.rank_pigs = options.protect_weak_points = true;
  options.forbidden = {
      {Material::Wood, Type::RectSmall}, {Material::Ice, Type::RectSmall}, {Material::Stone, Type::RectBig}};
  const FullLevel made =
      full_level(baseline_structures(baselines().front(), {}, options.forbidden), options, 3, 0);
  const Metadata metadata = describe(made.level.objects);
  EXPECT_EQ(metadata.pigs, 4);
  EXPECT_EQ(metadata.tnt, 1);
  for (const Object& object : made.level.objects)
    EXPECT_FALSE(options.forbidden.contains({object.material, object.type}));
  EXPECT_TRUE(simulate(made.level).stands);
  EXPECT_TRUE(replay(made.level, made.solution.shots).won);
  EXPECT_EQ(made.level.birds.size(), made.solution.shots.size() + 3);
  EXPECT_GE(made.level.camera.x + made.level.camera.min_width / 2, metadata.box.right);
  EXPECT_LE(made.level.camera.x - made.level.camera.min_width / 2, made.level.slingshot.x);
}

TEST(FullLevel, ImpossibleConstraintsAreNamed) {
  FullLevelOptions options;
  options.controls.width = {12, 13};
  EXPECT_THAT(
      error_of([&] { return full_level(baseline_structures(baselines().front(), {}), options, 0, 0); }),
      AllOf(HasSubstr("width 12:13"), HasSubstr("no standing structure fitted")));
}

TEST(FullLevel, SlopesFillTheGroundUpToTheSurface) {
  const Objects platforms = ground_platforms({{0, kGroundY}, {2, kGroundY + 1}, {5, kGroundY + 1}});
  const auto solid = [&](double x, double height) {
    return std::ranges::any_of(platforms, [&](const Object& p) {
      return contains(outline(p), {x, kGroundY + height});
    });
  };
  EXPECT_TRUE(solid(1, 0.48) && solid(1.9, 0.05) && solid(4, 0.98));
  EXPECT_FALSE(solid(1, 0.52) || solid(4, 1.02));
}

TEST(FullLevel, TheFirstPigGoesUnderTheRoof) {
  Objects empty_gate = gate();
  empty_gate.pop_back();
  Draft draft = flat_draft(empty_gate);
  Random random(1);
  ASSERT_TRUE(settle_pigs(draft, 1, random));
  EXPECT_LT(std::abs(draft.part(0).back().x), 0.4);
  EXPECT_NEAR(draft.part(0).back().y, kGroundY + 0.225, 1e-6);
}

TEST(FullLevel, WeakPointsAreReachableLegsAndGetProtected) {
  EXPECT_THAT(weak_points(loaded_table(), {true, false, false, true, true}), ElementsAre(0));
  EXPECT_TRUE(weak_points(gate(), std::vector<bool>(4, true)).empty());
  Draft draft = flat_draft(loaded_table());
  Random random(1);
  EXPECT_GE(protect_weak_points(draft, {{Material::Stone, Type::RectMedium}}, random), 1);
  EXPECT_GT(draft.part(0).size(), loaded_table().size());
}

TEST(FullLevel, BirdsFollowMaterialsAndShielding) {
  const Level bare =
      make_level({resting(Type::SquareHole, 4, 0, Material::Ice), resting(Type::BasicSmall, 0, 0)});
  EXPECT_THAT(bird_mix(bare, 3), ElementsAre(Bird::Blue, Bird::Red, Bird::Blue));
  const Level roofed =
      make_level({resting(Type::SquareHole, -0.7, 0, Material::Stone),
                  resting(Type::SquareHole, 0.7, 0, Material::Stone),
                  resting(Type::RectBig, 0, 0.84, Material::Stone), resting(Type::BasicSmall, 0, 0)});
  EXPECT_THAT(bird_mix(roofed, 3), ElementsAre(Bird::Black, Bird::White, Bird::Black));
}

TEST(Competition, ReadsGroupsWithAndWithoutPairs) {
  const auto orders = parse_parameters(
      "5\r\nwood RectMedium,ice CircleSmall\r\n8,10\r\n30\r\n\r\n2\r\n\r\n3,3\r\n1\r\n", "p");
  ASSERT_EQ(orders.size(), 2);
  EXPECT_EQ(orders[0].forbidden,
            (Forbidden{{Material::Wood, Type::RectMedium}, {Material::Ice, Type::CircleSmall}}));
  EXPECT_TRUE(orders[0].count == 5 && orders[0].pigs == (Range{8, 10}) && orders[0].minutes == 30);
  EXPECT_TRUE(orders[1].count == 2 && orders[1].forbidden.empty() && orders[1].minutes == 1);
  EXPECT_THAT(error_of([] { return parse_parameters("5\nwood Plank\n8,10\n30", "p"); }),
              HasSubstr("p:2: 'wood Plank'"));
  EXPECT_THAT(error_of([] { return parse_parameters("5\nice Circle\n", "p"); }), HasSubstr("ends early"));
  const auto mixed = parse_parameters("5\n\n8,10\n30\n2\n\n1,2\n7\n\n3,4", "p");
  ASSERT_EQ(mixed.size(), 3U);
  EXPECT_THAT((std::array{mixed[0].minutes, mixed[1].minutes, 1.0 * mixed[2].count}), ElementsAre(30, 0, 7));
}

TEST(Columns, FitnessIsTheMeanOfItsThreeTerms) {
  EXPECT_NEAR(columns_fitness(0.3, 15, 20, 3), (0.3 + 0.25 + 0.25) / 3, 1e-12);
}

TEST(Columns, EvolveUntilTenGenerationsBringNothing) {
  std::vector<double> best;
  BaselineOptions options;
  options.controls.blocks = {18, 18};
  options.trace = [&](const std::vector<double>& fitness) { best = fitness; };
  Random random(2);
  const Objects structure = columns_structure(options, random);
  ASSERT_GT(best.size(), 11);
  EXPECT_TRUE(std::is_sorted(best.rbegin(), best.rend()));
  EXPECT_LT(best.back(), 0.8 * best.front());
  EXPECT_NEAR(best.back(), best[best.size() - 11], 1e-3);
  EXPECT_EQ(describe(structure).blocks, 18);
  EXPECT_TRUE(simulate(make_level(structure)).stands);
}

}  // namespace
}  // namespace roost
