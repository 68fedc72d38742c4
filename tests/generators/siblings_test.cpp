#include "core/table.h"
#include "generators/grammar/grammar_structure.h"
#include "physics/stability.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(StructureGrammar, BuildsWithWhatItLearnt) {
  Objects tower;
  for (int storey = 0; storey < 4; ++storey) {
    for (const Object& object : translated(gate(), {0, 1.07 * storey})) tower.push_back(object);
  }
  BaselineOptions options;
  options.grammar = std::make_shared<GraphGrammar>(learn_structure_grammar({tower, tower, tower}));
  const Metadata built =
      describe(baseline_level(find_named(baselines(), "grammar", ""), options, 0, 0).objects);
  EXPECT_EQ(built.variety(), 2);
  EXPECT_EQ(built.by_type[static_cast<size_t>(Type::RectSmall)],
            2 * built.by_type[static_cast<size_t>(Type::RectBig)]);
}

TEST(Baselines, TheSiblingsBuildStructuresThatStand) {
  for (const char* name : {"wfc", "grammar", "lsystem", "stack"}) {
    for (uint64_t index = 0; index < 5; ++index) {
      const Level level = baseline_level(find_named(baselines(), name, ""), {}, 0, index);
      EXPECT_TRUE(simulate(level).stands) << name << index;
      EXPECT_TRUE(describe(level.objects).blocks >= 10 && describe(level.objects).pigs > 0) << name << index;
    }
  }
}

}  // namespace
}  // namespace roost
