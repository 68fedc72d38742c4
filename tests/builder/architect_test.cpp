#include "builder/architect/design.h"
#include "builder/architect/transcript.h"
#include "generators/scenes/scenes.h"
#include "level/xml.h"
#include "physics/settling.h"
#include "tests/support.h"

namespace roost::architect {
namespace {

Level rewritten(const Transcript& transcript) {
  Drawing drawing({}, 0);
  for (const uint16_t option : transcript) drawing.answer(option);
  EXPECT_TRUE(drawing.done());
  return drawing.level();
}

/// Its objects may be in another order.
void expect_same_level(const Level& made, const Level& level) {
  EXPECT_EQ(made.birds, level.birds);
  EXPECT_LE(std::hypot(made.slingshot.x - level.slingshot.x, made.slingshot.y - level.slingshot.y), 0.1);
  ASSERT_EQ(made.objects.size(), level.objects.size());
  for (const Object& object : level.objects) {
    const auto is_twin = [&](const Object& other) {
      const double grown = bounds(other).width() - bounds(object).width();
      return other.type == object.type && other.material == object.material &&
             std::hypot(other.x - object.x, other.y - object.y) <= 0.1001 &&
             (object.kind() == Kind::Pig || std::abs(grown) < 0.1);
    };
    EXPECT_TRUE(std::ranges::any_of(made.objects, is_twin)) << name_of(object.type) << " at " << object.x;
  }
}

/// Finds every answer as good as any other.
class Indifferent : public ArchitectModel {
 public:
  [[nodiscard]] const std::vector<std::string>& themes() const override { return themes_; }
  [[nodiscard]] std::unique_ptr<Pass> begin() const override { return std::make_unique<Zeros>(); }

 private:
  struct Zeros : Pass {
    void advance(std::span<const Token> /*view*/) override {}
    std::vector<float> weights(Topic topic, std::span<const Token> /*context*/) override {
      return std::vector<float>(values_of(topic));
    }
  };
  std::vector<std::string> themes_ = {"one", "two"};
};

TEST(Contact, ASquareOnItsCornerRestsHalfADiagonalAboveATable) {
  const Polygon table = {{-1, -1}, {1, -1}, {1, 0}, {-1, 0}};
  const Contact contact(table, {{0, -1}, {1, 0}, {0, 1}, {-1, 0}});
  EXPECT_DOUBLE_EQ(contact.reach().right, 2);
  EXPECT_NEAR(contact.above(0.3), 1, 1e-9);
  EXPECT_NEAR(contact.above(1.25), 0.75, 1e-9);
  EXPECT_NEAR(contact.below(0), -2, 1e-9);
  EXPECT_NEAR(contact.depth({0, 0.9}), 0.1, 1e-9);
}

TEST(Transcript, ReproducesScenesOfEveryTheme) {
  for (const SceneKind& theme : scene_themes()) {
    const Level level = scene_level({std::string(theme.name), "", false}, {}, {}, 1, 0).level;
    const std::optional<Transcript> transcript = transcribe(level);
    ASSERT_TRUE(transcript) << theme.name;
    expect_same_level(rewritten(*transcript), level);
  }
}

TEST(Transcript, APlankMayLeanOnAWallThatComesLaterInTheFile) {
  // The plank's lower corner is on the ground, and its underside on the corner of the square.
  const Level level = settle(make_level({{Type::RectBig, Material::Wood, -0.87, kGroundY + 0.72, 35},
                                         resting(Type::SquareHole, 0, 0, Material::Stone)}))
                          .level;
  ASSERT_GT(level.objects[0].rotation, 20);
  const Level made = rewritten(transcribe(level).value());
  expect_same_level(made, level);
  EXPECT_EQ(made.objects[0].type, Type::SquareHole);
  EXPECT_TRUE(simulate(made).stands);
}

TEST(Transcript, NoStepPlacesWhatFloatsOrOverlaps) {
  EXPECT_FALSE(transcribe(make_level({resting(Type::RectBig, 0, 0.3)})));
  EXPECT_FALSE(transcribe(make_level({resting(Type::SquareHole, 0, 0), resting(Type::SquareHole, 0.4, 0)})));
}

TEST(Transcript, ReproducesMostRealLevels) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const auto& [folder, least] : {std::pair("multi-structure", 0.95), std::pair("designed", 0.5)}) {
    Share reproduced;
    for (const std::string& path : reference_levels(folder, 2)) {
      const Level level = settle(read_level(path)).level;
      const std::optional<Transcript> transcript = transcribe(level);
      reproduced.add(transcript.has_value());
      if (transcript) expect_same_level(rewritten(*transcript), level);
    }
    EXPECT_GE(reproduced.value(), least) << folder;
  }
}

TEST(Design, AnyNetworkKeepsToTheCommission) {
  for (uint64_t seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const Design made = design(Indifferent(), {{{12, 14}, 2}, 2, {3, 3}, {1, 1}, {Material::Ice}}, random);
    const Metadata metadata = describe(made.level.objects);
    EXPECT_EQ(made.theme, 2);
    EXPECT_TRUE((Range{12, 14}.contains(metadata.blocks)));
    EXPECT_EQ(metadata.by_material[static_cast<size_t>(Material::Ice)], metadata.blocks);
    EXPECT_EQ(metadata.pigs, 3);
    EXPECT_EQ(metadata.tnt, 1);
    EXPECT_EQ(made.level.birds.size(), 2);
  }
}

TEST(Design, CompletingKeepsEveryObjectAndAddsNoTerrain) {
  Level start = make_level(gate());
  start.objects.push_back(resting(Type::RectBig, 4, 2));
  start.objects.push_back({Type::Platform, Material::None, 40, 0, 30, 3, 1});
  start.slingshot = {-7, -1};
  Random random(0);
  const Level made = design(Indifferent(), {.brief = {{9, 9}}, .start = &start}, random).level;
  EXPECT_EQ(Objects(made.objects.begin(), made.objects.begin() + 6), start.objects);
  EXPECT_EQ(describe(made.objects).blocks, 9);
  EXPECT_EQ(describe(made.objects).platforms, 1);
  EXPECT_EQ(made.slingshot, start.slingshot);
  EXPECT_EQ(made.birds, start.birds);
}

}  // namespace
}  // namespace roost::architect
