#include "generators/scenes/scenes.h"

#include <map>

#include "generators/scenes/few_birds.h"
#include "generators/scenes/ideas.h"
#include "physics/flight.h"
#include "play/playtest.h"
#include "tests/support.h"

namespace roost {
namespace {

bool is_solid(const Objects& platforms, Point point) {
  return std::ranges::any_of(platforms, [&](const Object& it) { return contains(outline(it), point); });
}

TEST(Scenes, EveryThemeStandsWithNothingUnderTheGroundOrOutOfView) {
  for (const SceneKind& theme : scene_themes()) {
    for (uint64_t index = 0; index < 6; ++index) {
      SCOPED_TRACE(fmt::format("{} {}", theme.name, index));
      const FullLevel made = scene_level({std::string(theme.name), "", false}, {}, {}, 1, index);
      EXPECT_EQ(made.theme, theme.name);
      EXPECT_TRUE(simulate(made.level).still);
      EXPECT_GE(describe(made.level.objects).pigs, 2);
      const Box box = bounds(made.level.objects);
      EXPECT_GE(box.bottom, kGroundY - 0.005);
      EXPECT_LT(box.right, 8.75 * made.level.width);
      EXPECT_LE(box.right, made.level.camera.x + made.level.camera.min_width / 2 + 0.01);
    }
  }
}

TEST(Scenes, AHillIsSolidUpToItsSurfaceAndNoFurther) {
  for (const double run : {0.5, 1.5, 4.0}) {
    Random random(0);
    scenes::Stage stage({}, random);
    const double left = stage.x();
    stage.slope(run, 2.22);
    stage.flat(0.6);
    stage.slope(run, 0);
    for (int column = 1; column < 50; ++column) {
      const double along = (2 * run + 0.6) * column / 50;
      // It starts from a lip of 0.22.
      const double height = 0.22 + 2 * std::min({along / run, 1.0, (2 * run + 0.6 - along) / run});
      EXPECT_FALSE(is_solid(stage.platforms(), {left + along, kGroundY + height + 0.02}))
          << run << " " << along;
      for (int row = 1; row < 20; ++row)
        EXPECT_TRUE(is_solid(stage.platforms(), {left + along, kGroundY + height * row / 20}))
            << run << " " << along;
    }
  }
}

TEST(Scenes, ASeriesTakesEveryIdeaBeforeOneReturns) {
  const size_t ideas = scenes::ideas_in_turn("", 4).size();
  std::map<std::string, size_t> seen;
  for (size_t index = 0; index < ideas; ++index)
    ++seen[scene_level({.played = false}, {}, {}, 4, index).theme];
  for (const scenes::Theme& theme : scenes::themes())
    EXPECT_EQ(seen[std::string(theme.name)], theme.sites.size()) << theme.name;
}

TEST(Scenes, AWeakPointIsWhatSeveralPigsDieThrough) {
  Level level = make_level(
      {resting(Type::Tnt, 0, 0), resting(Type::BasicSmall, 0.7, 0), resting(Type::BasicSmall, 1.2, 0)});
  const std::vector<Shot> shots = {aim(level.slingshot, Bird::Red, {0, kGroundY + 0.4}).at(0)};
  EXPECT_EQ(scenes::weak_point(level, shots), 0U);
  level.objects[2].x = 14;
  EXPECT_FALSE(scenes::weak_point(level, shots));
}

TEST(Scenes, ALevelOfOneMaterialGetsTheBirdThatBreaksIt) {
  Level level = make_level(gate());
  EXPECT_GT(std::ranges::count(scenes::birds_for(level, 4), Bird::Yellow), 0);
  EXPECT_GT(std::ranges::count(scenes::birds_for(level, 4), Bird::Black), 0);
  for (size_t block = 0; block < 3; ++block) level.objects[block].material = Material::Ice;
  EXPECT_EQ(scenes::birds_for(level, 4), std::vector(4, Bird::Blue));
}

TEST(Scenes, ArePlayedWithTooFewBirdsForAimingAtThePigs) {
  Moments naive;
  for (uint64_t index = 0; index < 3; ++index) {
    const FullLevel made = scene_level({"temple"}, {}, {}, 1, index);
    EXPECT_TRUE(replay(made.level, made.shots).won);
    EXPECT_TRUE(describe(made.level.objects).pigs <= std::ssize(made.level.birds) || made.keys.size() == 1);
    naive.add(naive_wins(made.level, {.trials = 20}).value());
  }
  EXPECT_LT(naive.mean(), 0.65);
}

TEST(Scenes, KeepToTheirPigsMaterialsAndForbiddenBlocks) {
  const FullLevelOptions options{.controls = {.pigs = {7, 7}},
                                 .forbidden = {{Material::Wood, Type::RectBig}}};
  for (uint64_t index = 0; index < 6; ++index) {
    const Objects objects =
        scene_level({.played = false}, options, {Material::Wood, Material::Stone}, 3, index).level.objects;
    EXPECT_EQ(describe(objects).pigs, 7);
    for (const Object& object : objects) {
      EXPECT_NE(object.material, Material::Ice);
      EXPECT_FALSE(object.material == Material::Wood && object.type == Type::RectBig);
    }
  }
}

}  // namespace
}  // namespace roost
