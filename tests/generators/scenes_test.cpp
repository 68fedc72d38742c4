#include "generators/scenes/scenes.h"

#include "generators/scenes/stage.h"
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
