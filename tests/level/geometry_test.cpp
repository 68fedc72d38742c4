#include "level/metadata.h"
#include "level/structures.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Geometry, ATurnedSquareSpansItsDiagonal) {
  EXPECT_NEAR(bounds(Object{Type::SquareSmall, Material::Wood, 0, 0, 45}).width(), 0.43 * std::sqrt(2), 1e-9);
  EXPECT_NEAR(area(outline(Object{Type::Triangle, Material::Wood, 1, 2, 30})), 0.82 * 0.82 / 2, 1e-9);
}

TEST(Metadata, OfAGate) {
  const Metadata metadata = describe(gate());
  EXPECT_EQ(metadata.blocks, 3);
  EXPECT_EQ(metadata.pigs, 1);
  EXPECT_THAT(metadata.by_material, ElementsAre(1, 2, 0));
  EXPECT_NEAR(metadata.width(), 2.06, 1e-9);
  EXPECT_NEAR(metadata.height(), 0.85 + 0.22 + 0.45, 1e-9);
}

TEST(Structures, SplitAtAGapOfAFifthAndLeavePlatformsOut) {
  const Level level = make_level({resting(Type::SquareSmall, 0, 0), resting(Type::SquareSmall, 0.62, 0),
                                  resting(Type::SquareSmall, 1.26, 0), resting(Type::Platform, -8, 0)});
  EXPECT_THAT(split_structures(level), ElementsAre(testing::SizeIs(2), testing::SizeIs(1)));
}

}  // namespace
}  // namespace roost
