#include <set>
#include "physics/stability.h"
#include "tests/indifferent_builder.h"
#include "tests/support.h"

namespace roost {
namespace {

int count_standing(Guide guide) {
  const std::vector<Draw> draws = indifferent_draws({.guide = guide}, {{.width = {0, 4}, .blocks = {8, 8}}});
  return static_cast<int>(
      std::ranges::count_if(draws, [](const Draw& draw) { return simulate(draw.level).stands; }));
}

TEST(Guides, MakeStandWhatAModelAloneWouldNot) {
  EXPECT_LT(count_standing(Guide::None), 12);
  EXPECT_GE(count_standing(Guide::Support), 13);
  EXPECT_EQ(count_standing(Guide::Physics), 16);
}

TEST(Guides, SupportMeetsCountsAndMaterials) {
  const Wishes wishes{{.blocks = {7, 7}, .pigs = {2, 2}}, Range{1, 1}, Range{2, 2}, {Material::Ice}};
  int met = 0;
  for (const Draw& draw : indifferent_draws({}, wishes)) {
    const Metadata metadata = describe(draw.level.objects);
    met += wishes.admits(metadata) ? 1 : 0;
    EXPECT_EQ(metadata.by_material[static_cast<size_t>(Material::Ice)], metadata.blocks);
  }
  EXPECT_GE(met, 12);
  const auto admitted = [&](const Draw& draw) { return wishes.admits(describe(draw.level.objects)); };
  EXPECT_EQ(std::ranges::count_if(indifferent_draws({.guide = Guide::None}, wishes), admitted), 0);
}

TEST(BuilderSource, AStructureDependsOnlyOnTheSeedAndItsIndex) {
  const std::vector<Draw> all = indifferent_draws({}, {}, 5);
  const size_t index = 9;
  const auto source = builder_source(std::make_shared<IndifferentBuilder>());
  EXPECT_EQ(source->draw(5, {&index, 1}, {})[0].level, all[index].level);
  EXPECT_NE(source->draw(6, {&index, 1}, {})[0].level, all[index].level);
}

TEST(BuilderSource, CompletingKeepsAllThatWasGiven) {
  Level start = make_level(translated(gate(), {3.217, 0}));
  start.birds = {Bird::Black};
  std::set<size_t> different;
  for (const Draw& draw : indifferent_draws({.start = start}, {})) {
    const Objects& objects = draw.level.objects;
    ASSERT_GT(describe(objects).blocks, 3);
    EXPECT_EQ(Objects(objects.begin(), objects.begin() + 4), start.objects);
    EXPECT_EQ(draw.level.birds, start.birds);
    different.insert(hash_objects(objects));
  }
  EXPECT_EQ(different.size(), 16U);
}

TEST(BuilderSource, NamesWhatItCannotDo) {
  const Objects wide = {resting(Type::RectBig, -8, 0), resting(Type::RectBig, 8, 0)};
  EXPECT_THAT(error_of([&] { return indifferent_draws({.start = make_level(wide)}, {}); }),
              HasSubstr("width"));
  EXPECT_THAT(error_of([] { return indifferent_draws({.style = "rows"}, {}); }), HasSubstr("no styles"));
}

}  // namespace
}  // namespace roost
