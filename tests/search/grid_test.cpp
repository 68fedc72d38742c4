#include "search/grid.h"
#include "search/grid_findings.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Grid, HasTheThesisSetsAndSimulatesEqualDecodingsOnce) {
  const std::vector<ConfidenceOptions> sets = parameter_sets(thesis_grid());
  ASSERT_EQ(sets.size(), 320U);
  const TensorScores result = score_tensor(encode({resting(Type::RectBig, 0, 0)}, {}), {}, sets);
  EXPECT_EQ(result.scores.size(), 320U);
  EXPECT_LT(result.simulations, 32U);
  EXPECT_THAT(error_of([] { return parameter_sets({{"cutoff", {0.5, 2}}}); }), HasSubstr("cutoff"));
}

TEST(Grid, AnEffectIsTheMeanOverSetsAndTensors) {
  GridResults results{parameter_sets({{"round", {true, false}}}), {"a", "b"}, {}};
  const size_t damage = grid_measure("damage");
  for (const auto [rounded, plain] : {std::array{1.0, 3.0}, {11.0, 13.0}}) {
    results.tensors.push_back({std::vector<GridScores>(2)});
    results.tensors.back().scores[0][damage] = rounded;
    results.tensors.back().scores[1][damage] = plain;
  }
  const ParameterEffects round = parameter_effects(results).at(0);
  EXPECT_DOUBLE_EQ(round.effects[0][damage].mean, 6);
  EXPECT_DOUBLE_EQ(round.effects[1][damage].mean, 8);
  // Both tensors change by the same amount, so the difference is certain.
  EXPECT_NEAR(round.effects[0][damage].margin, 0, 1e-9);
}

}  // namespace
}  // namespace roost
