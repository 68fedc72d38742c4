#include "render/level_picture.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(LevelPicture, ShowsABlockWhereItIsAndInItsMaterial) {
  const auto drawn = [](Material material) {
    return render_objects({{Type::SquareHole, material, -1, 1}, {Type::RectFat, material, -1, 0}},
                          {-2, -2, 2, 2}, 100);
  };
  const Image wood = drawn(Material::Wood);
  const Image ice = drawn(Material::Ice);
  EXPECT_GT(wood.at(50, 25).red, wood.at(50, 25).blue);
  EXPECT_LT(ice.at(50, 25).red, ice.at(50, 25).blue);
  EXPECT_EQ(wood.at(50, 75), ice.at(50, 75));
  EXPECT_EQ(wood.at(75, 25), ice.at(75, 25));
}

}  // namespace
}  // namespace roost
