#include "evaluation/people.h"

#include "tests/support.h"

namespace roost {
namespace {

People raters(const std::vector<int>& fun) {
  People people;
  for (const int rating : fun)
    people.add(std::to_string(people.players.size()), {"", {{.won = rating > 3}, {.won = true}}, rating, 3});
  return people;
}

TEST(People, ARatingsIntervalIsStudents) {
  // From a table of t: 3.182 for three degrees of freedom, and 2.262 for nine.
  EXPECT_NEAR(columns_of(raters({3, 3, 4, 4}))["fun_high"], 3.5 + 3.182 * std::sqrt(1.0 / 3) / 2, 1e-3);
  EXPECT_NEAR(columns_of(raters({2, 2, 2, 2, 2, 4, 4, 4, 4, 4}))["fun_low"], 3 - 2.262 / 3, 1e-3);
  EXPECT_EQ(columns_of(raters({1, 5}))["fun_high"], 5);
  EXPECT_TRUE(columns_of(raters({4}))["fun_low"].is_null());
}

TEST(People, OnlyFirstAttemptsCountForTheWinRate) {
  const Json row = columns_of(raters({1, 2, 3, 5}));
  EXPECT_EQ(row["people_win_rate"], 0.25);
  EXPECT_EQ(row["people_won_in_the_end"], 1);
  EXPECT_EQ(row["people_attempts"], 2);
  EXPECT_TRUE(columns_of(People())["people_win_rate"].is_null());
}

}  // namespace
}  // namespace roost
