#include "generators/scenes/scenes.h"
#include "play/chain.h"
#include "play/hand.h"
#include "tests/support.h"

namespace roost {
namespace {

using testing::EndsWith;

std::string chain_of(const FullLevel& made) { return chains_of(made.level, made.shots).text(); }

void expect_to_need_its_idea(const FullLevel& made) {
  ASSERT_EQ(made.level.birds.size(), 1);
  EXPECT_GE(wins_among(noisy_replays(Game(made.level), made.shots, 40, 0.5, 99)).value(), 0.75);
  EXPECT_LE(naive_win_rate(made.level, {.trials = 40, .seed = 99, .noise = 0.5}), 0.15);
  Level disarmed = made.level;
  ASSERT_FALSE(made.keys.empty());
  for (const size_t key : made.keys) std::erase(disarmed.objects, made.level.objects[key]);
  EXPECT_FALSE(replay(disarmed, made.shots).won);
  EXPECT_FALSE(play(disarmed, {"search", 2, 0, 99}).result.won);
  for (const Object& pig : made.level.objects) {
    for (const Object& rock : made.level.objects) {
      if (pig.kind() != Kind::Pig || rock.kind() != Kind::Platform) continue;
      EXPECT_GT(separation(outline(pig), outline(rock)), -0.02);
    }
  }
}

TEST(Puzzles, EachKindIsWonByTheChainThatItIsNamedFor) {
  for (const auto& [kind, end] : {std::pair("roll", "rolls > pig"), std::pair("drop", "falls > pig"),
                                  std::pair("domino", "topples > pig"),
                                  std::pair("blast", "TNT blasts > TNT blasts > TNT blasts > pig")}) {
    SCOPED_TRACE(kind);
    const FullLevel made = scene_level({"", kind}, {}, {}, 2, 0);
    EXPECT_THAT(chain_of(made), EndsWith(end));
    expect_to_need_its_idea(made);
  }
}

TEST(Puzzles, AnInventedOneHasTheLinksThatAreAskedFor) {
  for (const int links : {1, 2, 4}) {
    const FullLevel made = scene_level({"", "any", true, links}, {}, {}, 2, 0);
    EXPECT_EQ(std::ranges::count(chain_of(made), '>'), links + 1) << chain_of(made);
    EXPECT_EQ(std::ssize(made.keys), links);
    expect_to_need_its_idea(made);
  }
}

TEST(Puzzles, AreInventedWhereBirdsBounce) {
  const FullLevel made = scene_level({"", "any", true, 2}, {.game = GameBuild::PhyQ}, {}, 2, 0);
  EXPECT_EQ(made.level.game, GameBuild::PhyQ);
  expect_to_need_its_idea(made);
}

}  // namespace
}  // namespace roost
