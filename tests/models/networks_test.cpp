#include "models/networks.h"

#include "inference/conditions.h"
#include "tests/support.h"
#include "train/config.h"

namespace roost {
namespace {

TEST(Networks, TheDcganHasThePublishedParameterCounts) {
  const TrainConfig config = preset_config("thesis");
  EXPECT_NEAR(parameter_count(*make_generator(config.network, config.encoding)), 3.84e6, 0.005e6);
  EXPECT_NEAR(parameter_count(*make_critic(config.network, config.encoding)), 6.96e6, 0.005e6);
}

TEST(Conditions, AreDrawnWithinTheRangesOrRefused) {
  const std::vector<Condition> table = {{2, 3, 10, 1}, {4, 5, 30, 3}, {6, 6, 50, 5}};
  Random random(0);
  for (int i = 0; i < 20; ++i) {
    const Condition condition = draw_condition(table, {.height = {4.5, 5}, .pigs = {2, 2}}, random);
    EXPECT_NEAR(condition[0], 4.75, 0.25);
    EXPECT_EQ(condition[3], 2);
  }
  EXPECT_THAT(error_of([&] {
                return draw_condition(table, {.height = {9, 10}}, random);
              }),
              HasSubstr("height from 2 to 6"));
}

}  // namespace
}  // namespace roost
