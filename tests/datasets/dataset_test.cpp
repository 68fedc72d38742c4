#include "datasets/builder.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Filters, MetadataWithinATenthIsAlike) {
  MetadataFilter filter;
  const auto admits = [&](int wood, double width) {
    return filter.admit({.by_material = {wood, 0, 0}, .box = {0, 0, width, 2}});
  };
  EXPECT_TRUE(admits(3, 2));
  EXPECT_FALSE(admits(3, 2.09));
  EXPECT_TRUE(admits(3, 2.11));
  EXPECT_TRUE(admits(4, 2));
}

TEST(Filters, BalancingCutsBucketsDownToTheirMean) {
  std::vector<double> heights(90, 1.05);
  heights.resize(100, 3.05);
  const std::vector<size_t> kept = balance_heights(heights, 10, 0);
  EXPECT_EQ(kept.size(), 50U + 10U);
  EXPECT_EQ(kept[50], 90U);
}

TEST(Dataset, DropsRepeatsWithAReasonAndSurvivesWriting) {
  Objects icy = gate();
  icy[2].material = Material::Ice;
  const DatasetOptions options;
  DatasetBuilder builder(options);
  for (const Objects& objects : {gate(), translated(gate(), {3, 0}), icy})
    builder.add(find_candidates(make_level(objects), "é.xml", options));
  const Dataset dataset = std::move(builder).finish();
  EXPECT_THAT(dataset.record["dropped"].dump(), AllOf(HasSubstr("metadata"), HasSubstr("shape")));

  const Scratch scratch;
  write_dataset(scratch / "d.npz", dataset);
  const Dataset read = read_dataset(scratch / "d.npz");
  ASSERT_EQ(read.entries.size(), 1U);
  EXPECT_EQ(read.entries[0].objects, dataset.entries[0].objects);
  EXPECT_EQ(read.entries[0].source, "é.xml");
  EXPECT_THAT(read.columns.at("stands"), ElementsAre(1));
}

}  // namespace
}  // namespace roost
