#include "core/statistics.h"
#include "generators/recipes.h"
#include "level/structures.h"
#include "physics/stability.h"
#include "tests/support.h"

namespace roost {
namespace {

// The expected values are those of the thesis's training levels.
TEST(Rows, ResemblesTheTrainingLevelsAndStands) {
  Moments blocks;
  Moments width;
  Moments height;
  Moments pigs;
  Share stands;
  for (uint64_t i = 0; i < 150; ++i) {
    const Level level = baseline_level(baselines().front(), {}, 1, i);
    const Metadata metadata = describe(level.objects);
    blocks.add(metadata.blocks);
    width.add(metadata.width());
    height.add(metadata.height());
    pigs.add(metadata.pigs);
    stands.add(simulate(level).stands);
  }
  EXPECT_NEAR(blocks.mean(), 28, 4);
  EXPECT_NEAR(width.mean(), 4.7, 0.4);
  EXPECT_NEAR(height.mean(), 4.1, 0.4);
  EXPECT_NEAR(height.deviation(), 1.3, 0.3);
  EXPECT_NEAR(pigs.mean(), 3, 0.5);
  EXPECT_GE(stands.value(), 0.94);
}

TEST(Rows, KeepsToItsOptionsWithoutOverlaps) {
  const BaselineOptions options{.controls = {.height = {2, 3}, .pigs = {1, 1}},
                                .block_types = {Type::RectSmall, Type::RectBig},
                                .materials = {Material::Ice}};
  for (uint64_t i = 0; i < 10; ++i) {
    const Objects objects = baseline_level(baselines().front(), options, 2, i).objects;
    const Metadata metadata = describe(objects);
    EXPECT_THAT(metadata.height(), AllOf(testing::Ge(2), testing::Le(3)));
    EXPECT_EQ(metadata.pigs, 1);
    EXPECT_EQ(metadata.by_material[2], metadata.blocks);
    EXPECT_EQ(metadata.by_type[static_cast<int>(Type::RectSmall)] +
                  metadata.by_type[static_cast<int>(Type::RectBig)],
              metadata.blocks);
    for (size_t a = 0; a < objects.size(); ++a) {
      for (size_t b = 0; b < a; ++b) EXPECT_GT(separation(outline(objects[a]), outline(objects[b])), -0.011);
    }
  }
}

TEST(Rows, SaysWhenTheRangesCannotBeMet) {
  const BaselineOptions options{.controls = {.height = {0, 0.1}}};
  EXPECT_THAT(error_of([&] { return baseline_level(baselines().front(), options, 0, 0); }),
              HasSubstr("height"));
}

}  // namespace
}  // namespace roost
