#include "evaluation/told_apart.h"

#include "core/table.h"
#include "evaluation/features.h"
#include "generators/generator.h"
#include "tests/indifferent_builder.h"
#include "tests/support.h"

namespace roost {
namespace {

std::vector<Objects> rows_structures(uint64_t seed, size_t count) {
  std::vector<Objects> structures;
  for (size_t i = 0; i < count; ++i)
    structures.push_back(baseline_level(find_named(baselines(), "rows", ""), {}, seed, i).objects);
  return structures;
}

TEST(Features, OfAGateAreAsCounted) {
  const Features all = geometric_features(translated(gate(), {5, 0}));
  const std::map<std::string, double> features(all.begin(), all.end());
  const std::map<std::string, double> counted = {
      {"blocks", 3},        {"rows", 2},          {"longest_row", 2},      {"mirrored", 1},
      {"on_two_blocks", 1}, {"on_the_ground", 2}, {"pigs_under_a_roof", 0}};
  for (const auto& [name, value] : counted) EXPECT_EQ(features.at(name), value) << name;
}

TEST(ToldApart, TwoSamplesOfOneGeneratorScoreAHalf) {
  const ToldApart result = told_apart(rows_structures(1, 200), rows_structures(2, 250)).value();
  EXPECT_EQ(result.right.total, 400U);
  EXPECT_NEAR(result.right.value(), 0.5, 0.075);
}

TEST(ToldApart, AModelThatHasLearntNothingScoresOne) {
  std::vector<Objects> made;
  for (uint64_t seed = 0; seed < 4; ++seed) {
    for (const Draw& draw : indifferent_draws({}, {{.blocks = {15, 35}}}, seed))
      made.push_back(draw.level.objects);
  }
  EXPECT_GT(told_apart(made, rows_structures(1, 64)).value().right.value(), 0.97);
}

TEST(ToldApart, NamesTheFeatureThatDiffers) {
  std::vector<Objects> marked = rows_structures(2, 40);
  for (Objects& structure : marked) structure.push_back(resting(Type::Tnt, 0, 0));
  const ToldApart result = told_apart(rows_structures(1, 40), marked, 1).value();
  EXPECT_EQ(result.giveaways.at(0).feature, "tnt");
  EXPECT_EQ(result.giveaways[0].accuracy, 1);
  EXPECT_EQ(result.right.hits, told_apart(rows_structures(1, 40), marked, 2).value().right.hits);
  EXPECT_FALSE(told_apart(marked, rows_structures(1, 9)));
}

}  // namespace
}  // namespace roost
