#include "encoding/builder/places.h"
#include "encoding/builder/spelling.h"
#include "level/xml.h"
#include "tests/support.h"

namespace roost::builder {
namespace {

Objects rebuilt(const Objects& structure) {
  Objects objects;
  for (const Step& step : spell(structure).value_or(std::vector<Step>())) {
    for (const Object& object : objects_of(step)) objects.push_back(object);
  }
  return objects;
}

bool has_near(const Objects& objects, const Object& wanted, double slack) {
  return std::ranges::any_of(objects, [&](const Object& object) {
    return object.type == wanted.type && object.material == wanted.material &&
           object.rotation == wanted.rotation && std::abs(object.x - wanted.x) <= slack &&
           std::abs(object.y - wanted.y) <= slack;
  });
}

TEST(Spelling, PairsMirrorImagesAndIgnoresWhereTheStructureStands) {
  Objects structure = gate();
  structure[1].material = Material::Ice;
  // The pillars, the beam, the pig and the end.
  EXPECT_EQ(spell(structure).value().size(), 4U);
  const Objects again = rebuilt(translated(structure, {7.3, 2}));
  ASSERT_EQ(again.size(), 4U);
  for (const Object& object : structure) EXPECT_TRUE(has_near(again, object, 1e-9));
}

TEST(Spelling, KnowsEveryTypeThatCanRest) {
  for (int number = 0; number < kTypeCount; ++number) {
    const auto type = static_cast<Type>(number);
    if (type_info(type).kind == Kind::Platform) continue;
    const Objects structure = {resting(Type::RectBig, 0, 0), resting(type, 0, 0.22, Material::Stone)};
    EXPECT_TRUE(has_near(rebuilt(structure), structure[1], 0.011)) << name_of(type);
  }
}

TEST(Spelling, RefusesWhatFloatsOverlapsOrLeans) {
  const Object plank = resting(Type::RectBig, 0, 0);
  Object leaning = resting(Type::RectSmall, 0, 0.22);
  leaning.rotation = 30;
  for (const Object& odd : {resting(Type::RectSmall, 0, 0.6), resting(Type::SquareHole, 0.3, 0), leaning})
    EXPECT_FALSE(spell({plank, odd}));
}

TEST(Spelling, AllowsForTheHabitsOfRealLevels) {
  // A gap of 0.55 between two pillars, which the game's TNT overfills.
  const Objects squeezed = {resting(Type::SquareHole, -0.695, 0), resting(Type::SquareHole, 0.695, 0),
                            resting(Type::Tnt, 0, 0)};
  EXPECT_TRUE(has_near(rebuilt(squeezed), squeezed[2], 1e-9));
  const Objects sunk = {resting(Type::RectBig, 0, 0), resting(Type::BasicSmall, 2, -0.225)};
  EXPECT_TRUE(has_near(rebuilt(sunk), resting(Type::BasicSmall, 2, 0), 1e-9));
}

TEST(Spelling, ReproducesNearlyAllRealLevels) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const std::vector<std::string> files = reference_levels("training-levels", 10);
  const auto spelt = std::ranges::count_if(
      files, [](const std::string& file) { return spell(read_level(file).objects).has_value(); });
  EXPECT_GE(spelt, std::ssize(files) * 97 / 100);
}

TEST(Places, ReachToWhereAPieceWouldTip) {
  Site site;
  site.add({*piece_of(resting(Type::SquareHole, 0, 0)), 0, kGroundY});
  Span touching{INFINITY, -INFINITY};
  Span balanced = touching;
  for (const Place& place : places_for(site, *piece_of(resting(Type::RectBig, 0, 0)), {})) {
    EXPECT_LT(std::ranges::max(place.traits), kTraitValues);
    if (place.floor == kGroundY) {
      EXPECT_GT(place.x, 0.42 + 1.03 - 0.02);
      continue;
    }
    touching = {std::min(touching.left, place.x), std::max(touching.right, place.x)};
    if (place.balance >= 0) balanced = {std::min(balanced.left, place.x), std::max(balanced.right, place.x)};
  }
  EXPECT_NEAR(touching.left, -0.42 - 1.03, 0.04);
  EXPECT_NEAR(balanced.left, -0.42, 0.021);
  EXPECT_NEAR(balanced.right, 0.42, 0.021);
}

TEST(Places, ChancesAreTheSoftmaxOfTheirWeights) {
  std::vector<Place> places(2);
  places[1].traits[3] = 5;
  std::vector<float> weights(kTraitValues);
  weights[5] = std::log(3.0F);
  EXPECT_NEAR(place_chances(places, weights)[1], 0.75, 1e-6);
  EXPECT_NEAR(place_chances(places, weights, 0.5)[1], 0.9, 1e-6);
}

}  // namespace
}  // namespace roost::builder
