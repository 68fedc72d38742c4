#include "play/playtest.h"

#include "generators/full_level/terrain.h"
#include "level/game_builds.h"
#include "physics/flight.h"
#include "physics/stability.h"
#include "play/agents/casual.h"
#include "play/free_spots.h"
#include "play/tuning.h"
#include "tests/support.h"

namespace roost {
namespace {

Level lone_pig(double x = 2) {
  Level level = make_level({make_pig(x, kGroundY + 0.24)});
  level.birds = {Bird::Red};
  return level;
}

const Record& record_named(const Playtest& test, std::string_view name) {
  return test.records[std::ranges::find(agents(), name, &Agent::name) - agents().begin()];
}

TEST(Noise, HasTheDeviationThatIsAskedForAndTouchesOnlyTheAngle) {
  Random random(0);
  Moments angles;
  for (int i = 0; i < 4000; ++i) {
    const Shot shot = unsteady({30, 0.9, 1.5}, 2, random);
    ASSERT_EQ((Shot{30, shot.pull, shot.tap}), (Shot{30, 0.9, 1.5}));
    angles.add(shot.angle);
  }
  EXPECT_NEAR(angles.mean(), 30, 0.1);
  EXPECT_NEAR(angles.deviation(), 2, 0.1);
  EXPECT_EQ(unsteady({30.123}, 0, random).angle, 30.123);
}

TEST(Noise, ReachesEveryAgentAndItsShotsReplayExactly) {
  for (const Agent& agent : agents()) {
    const PlayResult steady = play(lone_pig(), {agent.name, 1, 0}).result;
    const PlayResult shaky = play(lone_pig(), {agent.name, 1, 0, 0, 3}).result;
    EXPECT_NE(shaky.shots, steady.shots) << agent.name;
    EXPECT_EQ(replay(lone_pig(), shaky.shots), shaky) << agent.name;
  }
}

TEST(Noise, AReplayThatEndsWithItsLastPigWinsAsOften) {
  const Game start(lone_pig());
  const std::vector<Shot> shots = {aim(start.level().slingshot, Bird::Red, {2, kGroundY + 0.24}).back()};
  const std::vector<Game> whole = noisy_replays(start, shots, 20, 3, 0);
  const std::vector<Game> brief = noisy_replays(start, shots, 20, 3, 0, kUntilWon);
  for (size_t i = 0; i < whole.size(); ++i) {
    EXPECT_EQ(brief[i].result().won, whole[i].result().won);
    EXPECT_EQ(brief[i].seconds() < whole[i].seconds(), whole[i].result().won);
  }
  EXPECT_GT(wins_among(whole).hits, 0);
  EXPECT_LT(wins_among(whole).hits, 20);
}

TEST(Agents, TheConstantOneRepeatsItself) {
  Level level = make_level(
      {make_pig(-2, kGroundY + 0.24), make_pig(16, kGroundY + 0.24), make_pig(-15, kGroundY + 0.24)});
  const std::vector<Shot> shots = play(level, {"constant", 1, 0}).result.shots;
  ASSERT_EQ(shots.size(), level.birds.size());
  EXPECT_EQ(std::ranges::count(shots, shots.front()), std::ssize(shots));
}

/// A pig in a bunker, whose only door is stopped by a stone. The stone takes all of one bird's speed.
Level stopped_bunker() {
  Level level = lone_pig(3.4);
  level.objects.push_back(platform_between(0, kGroundY + 1, 4.6, kGroundY + 6));
  level.objects.push_back(platform_between(4, kGroundY, 4.6, kGroundY + 1));
  for (const double x : {0.3, 1.2})
    level.objects.push_back({Type::SquareHole, Material::Stone, x, kGroundY + 0.43});
  level.birds.assign(3, Bird::Red);
  return level;
}

TEST(Agents, SearchSpendsABirdOnOpeningTheWay) {
  const PlayResult result = play(stopped_bunker(), {.trials = 0}).result;
  ASSERT_TRUE(result.won);
  EXPECT_GT(result.shots.size(), 1);
  EXPECT_EQ(replay(stopped_bunker(), {result.shots.back()}).pigs_died, 0);
}

TEST(FreeSpots, APigIsSealedUnlessABirdFitsThroughAGap) {
  const auto is_sealed_with = [](double gap) {
    const Objects cave = {platform_between(-2, kGroundY + 1, 2, kGroundY + 3),
                          platform_between(1, kGroundY, 2, kGroundY + 1),
                          platform_between(-2, kGroundY + gap, -1, kGroundY + 1)};
    return is_sealed(cave, {0, kGroundY + 0.23});
  };
  // A red bird is 0.45 wide.
  EXPECT_TRUE(is_sealed_with(0.25));
  EXPECT_FALSE(is_sealed_with(0.55));
}

TEST(Casual, WinsWhatIsObviousInEveryBuild) {
  for (const BuildTable& build : game_builds())
    EXPECT_GE(wins_of("casual", in_game(lone_pig(), build.game), {.trials = 20}).value(), 0.8) << build.name;
}

TEST(Casual, MissesASteepShotThatItDoesNotThinkOf) {
  // Only a lob comes down into the well, which is wide enough for its slant.
  Level well = lone_pig(2);
  for (const double x : {-0.4, 3.0}) well.objects.push_back(platform_between(x, kGroundY, x + 0.6, 0));
  const auto rate = [&](double overlooking) {
    const Policy policy = casual_policy({.overlooking = overlooking}, {});
    return record_of(Game(well), {.trials = 20, .policy = policy}).wins.value();
  };
  EXPECT_GE(rate(0), 0.7);
  EXPECT_LE(rate(1), 0.1);
}

TEST(Playtest, KeepsAKnownSolutionOnlyIfItWins) {
  const auto solution_after = [](const std::vector<Shot>& known) {
    return playtest(lone_pig(), {.trials = 10, .known_solution = known}).solution.value_or(Solution()).shots;
  };
  const std::vector<Shot> straight = {rounded(aim(lone_pig().slingshot, Bird::Red, {2, kGroundY + 0.2})[0])};
  EXPECT_EQ(solution_after(straight), straight);
  EXPECT_TRUE(replay(lone_pig(), solution_after({{170}})).won);
  EXPECT_EQ(solution_after({{170}, {170}}).size(), 1);
}

TEST(Proposals, MoveTheRateByAStep) {
  Level level = make_level(gate());
  for (const double x : {-3.0, 2.5, 6.0}) level.objects.push_back(make_pig(x, kGroundY + 0.24));
  level.birds.assign(3, Bird::Red);
  const double before = wins_of("naive", level, {.trials = 200, .seed = 1}).value();
  Random random(0);
  const std::vector<Proposal> found = proposals(level, {.player = "naive"}, random);
  EXPECT_GE(found.size(), 2);
  for (const Proposal& it : found) {
    const double step = before - wins_of("naive", it.level, {.trials = 200, .seed = 1}).value();
    EXPECT_THAT(step, testing::AllOf(testing::Gt(0), testing::Lt(0.5))) << it.changes[0];
  }
}

TEST(Playtest, RanksTheAgentsOnALonePig) {
  const Playtest test = playtest(lone_pig());
  EXPECT_EQ(record_named(test, "expert").wins.value(), 1);
  EXPECT_GT(record_named(test, "naive").wins.value(), 0.8);
  EXPECT_LT(record_named(test, "random").wins.value(), 0.7);
  EXPECT_EQ(test.fewest_birds, 1);
  EXPECT_TRUE(test.solution.value_or(Solution()).is_steady());
  EXPECT_FALSE(test.falls || test.never_won() || test.any_shot_wins);
}

TEST(Playtest, FlagsWhatIsNeverWonAndWhatFalls) {
  Level level = lone_pig(-14);
  level.objects.push_back(make_block(0, Material::Wood, 5, 0));
  // A wall alone would not do: the agents lob birds over it.
  for (const double x : {-15.0, -13.0})
    level.objects.push_back({Type::Platform, Material::None, x, -2.9, 0, 1, 2});
  level.objects.push_back({Type::Platform, Material::None, -14, -2, 0, 4, 1});
  const Playtest test = playtest(level, {.trials = 10});
  EXPECT_TRUE(test.never_won());
  EXPECT_TRUE(test.falls);
  EXPECT_FALSE(test.solution.has_value());
}

TEST(Playtest, MapsTheFirstShots) {
  // At full pull, 16 degrees comes down about 12 units from the sling, and 44 degrees far beyond.
  const ShotMap map = first_shots(lone_pig(6));
  EXPECT_EQ(map.kills[0][(16 + 8) / 2], 1);
  EXPECT_EQ(map.kills[0][(44 + 8) / 2], 0);
}

TEST(Edits, KeepALevelStandingAndWithinTheLimits) {
  Level level = make_level(gate());
  level.objects.push_back(make_pig(2.5, kGroundY + 0.24));
  Random random(4);
  std::set<std::string_view> changes;
  for (int i = 0; i < 40; ++i) {
    const size_t pig = std::ranges::find(level.objects, Kind::Pig, &Object::kind) - level.objects.begin();
    const std::optional<Edited> next = edited(level, {i % 2 == 0, pig, {{1, 3}, {0, 1}}}, random);
    if (!next) continue;
    EXPECT_NE(next->level, level);
    EXPECT_EQ(next->level.birds, level.birds);
    level = next->level;
    changes.insert(next->change);
    EXPECT_TRUE(simulate(level).stands) << next->change;
    EXPECT_THAT(describe(level.objects).pigs, testing::AllOf(testing::Ge(1), testing::Le(3)));
    EXPECT_LE(describe(level.objects).tnt, 1);
  }
  EXPECT_GE(changes.size(), 6);
}

TEST(Edits, CoverCountsWhatLiesTowardsTheSling) {
  const Objects wall = {{Type::Platform, Material::None, 0, 0, 0, 1, 20}};
  EXPECT_EQ(cover_of(wall, {1, 0}), 1);
  EXPECT_EQ(cover_of(wall, {-1, 0}), 0);
}

}  // namespace
}  // namespace roost
