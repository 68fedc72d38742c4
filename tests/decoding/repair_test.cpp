#include "decoding/repair.h"

#include "core/statistics.h"
#include "level/metadata.h"
#include "level/xml.h"
#include "physics/stability.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Repair, LeavesAStandingLevelAlone) {
  const Repair result = repair(make_level(gate()));
  EXPECT_TRUE(result.stood);
  EXPECT_EQ(result.level, make_level(gate()));
}

TEST(Repair, KeepsThePlaceAndEverythingElse) {
  Objects objects = translated(gate(), {5, 0.64});
  objects.erase(objects.begin());
  objects.push_back({Type::Platform, Material::None, 5, kGroundY + 0.32, 0, 5, 1});
  objects.push_back(resting(Type::Triangle, -2, 0));
  objects.push_back(resting(Type::Tnt, -5, 0));
  Level level = make_level(objects);
  level.birds = {Bird::White, Bird::Blue};

  const Repair result = repair(level);
  EXPECT_FALSE(result.stood);
  EXPECT_TRUE(simulate(result.level).stands);
  EXPECT_GT(result.overlap, 0.7);
  EXPECT_EQ(result.level.birds, level.birds);
  EXPECT_THAT(result.level.objects, testing::IsSupersetOf(level.objects.end() - 3, level.objects.end()));
  EXPECT_EQ(describe(result.level.objects).pigs, 1);
}

TEST(Repair, MakesThePublishedStructuresStand) {
  SKIP_WITHOUT_REFERENCE_DATA();
  Moments overlap;
  for (const std::string& path : reference_levels("published-outputs", 160)) {
    const Level level = read_level(path);
    const Repair result = repair(level);
    EXPECT_TRUE(simulate(parse_level(to_xml(result.level))).stands) << path;
    EXPECT_EQ(describe(result.level.objects).pigs, describe(level.objects).pigs) << path;
    overlap.add(result.overlap);
  }
  EXPECT_GE(overlap.mean(), 0.83);
}

}  // namespace
}  // namespace roost
