#include "evaluation/comparison.h"
#include "evaluation/patterns.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Comparison, FindsRepeatsAndCopiesWhereverTheyStand) {
  const LevelSet set{
      "set",
      {gate(), translated(gate(), {4, 0}), {resting(Type::SquareHole, 0, 0)}, {resting(Type::RectBig, 0, 0)}},
      {}};
  const SetProfile profile = profile_of(set, {translated(gate(), {-1, 0})}, 1);
  EXPECT_EQ(profile.distinct.value(), 0.75);
  EXPECT_EQ(profile.novelty.value().copies.value(), 0.5);
  EXPECT_EQ(feature_distance(set, set), 0);
  EXPECT_GT(feature_distance(set, {"gates", {gate()}, {}}), 0.5);
}

TEST(Patterns, WithNothingInCommonDivergeByLnTwo) {
  PatternCounts solid;
  solid.add(Labels(8, 8, 1), Family::Visual);
  Labels speck(8, 8);
  speck.at(4, 4) = 1;
  PatternCounts specks;
  specks.add(speck, Family::Visual);
  EXPECT_NEAR(solid.divergence(specks), std::log(2), 1e-9);
  EXPECT_EQ(solid.divergence(solid), 0);
}

}  // namespace
}  // namespace roost
