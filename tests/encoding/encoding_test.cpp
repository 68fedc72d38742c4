#include "encoding/encoding.h"

#include "encoding/npy.h"
#include "encoding/silhouette.h"
#include "encoding/tensor_file.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Raster, BlocksTakeTheThesisCellCounts) {
  std::vector<int> widths;
  for (const int shape : {4, 5, 7, 9, 11}) widths.push_back(shape_cells({}, shape).width);
  EXPECT_THAT(widths, ElementsAre(3, 6, 12, 24, 29));
  EXPECT_EQ(pig_cells({}).width, 7);
}

TEST(Encoding, FormsHaveTheThesisLayerCounts) {
  const std::map<std::string, int> layers = {
      {"visual", 1},   {"visual-layers", 4},  {"visual-air", 5},
      {"element", 1},  {"element-layers", 4}, {"element-layers-air", 5},
      {"one-hot", 40}, {"one-hot-air", 41},   {"one-hot-wood-air", 15}};
  for (const auto& [name, count] : layers) EXPECT_EQ(encode(gate(), {name}).layers, count) << name;
}

TEST(Encoding, CentresAStructureOnTheBottomRow) {
  const Tensor tensor = encode({{Type::SquareSmall, Material::Stone, 7, 2}}, {});
  for (int row = 0; row < 128; ++row) {
    for (int column = 0; column < 128; ++column) {
      const float stone = row >= 122 && column >= 61 && column < 67 ? 1 : -1;
      ASSERT_EQ(tensor.at(row, column, 2), stone);
      ASSERT_EQ(tensor.at(row, column, 0), -stone);
    }
  }
}

// An upright RectSmall is shape 9, and ice is material 2.
TEST(Encoding, AnElementIsOneCellWithItsNumber) {
  const Labels labels = rasterise({resting(Type::RectSmall, 0, 0, Material::Ice, true)}, {"element"});
  EXPECT_EQ(std::count(labels.cells.begin(), labels.cells.end(), 9 + 13 * 2), 1);
  EXPECT_EQ(std::count(labels.cells.begin(), labels.cells.end(), 0), 128 * 128 - 1);
}

TEST(Encoding, RefusesAStructureThatIsTooLarge) {
  const Objects wide = {resting(Type::RectBig, -5, 0), resting(Type::RectBig, 5, 0)};
  EXPECT_THAT(error_of([&] { return encode(wide, {}); }), HasSubstr("canvas"));
}

// The block's centre is 9.53 cells from the axis, and its pillars' 6.60 and 12.47. Rounded each by itself,
// the block would stick out by a cell.
TEST(Encoding, ShapesKeepABlocksEndsOnItsSupports) {
  Objects structure;
  for (const double side : {-1, 1}) {
    structure.push_back(resting(Type::RectSmall, side * 1.025, 0.22));
    for (const double x : {0.71, 1.34}) structure.push_back(resting(Type::SquareTiny, side * x, 0));
  }
  const Labels labels = rasterise(structure, {"shapes", {0.1075, 0.215, 64, 32}});
  for (const int column : {18, 25, 38, 45}) {
    EXPECT_NE(labels.at(30, column), 0) << column;
    EXPECT_NE(labels.at(31, column), 0) << column;
  }
  EXPECT_EQ(labels.at(30, 17) + labels.at(30, 46), 0);
}

TEST(TensorFile, RefusesCutOffFilesAndWrongShapes) {
  const std::string bytes = npy_bytes("<f4", {8, 8, 5}, std::vector<float>(320, -1));
  EXPECT_EQ(parse_tensors(bytes).at(0), Tensor(8, 8, 5));
  EXPECT_THROW(parse_tensors(bytes.substr(0, bytes.size() - 1)), Error);
  EXPECT_THAT(error_of([&] { return parse_tensors(bytes, 4); }), HasSubstr("(8, 8, 5)"));
}

TEST(Silhouette, ABlockMovedByHalfOverlapsItselfByAThird) {
  EXPECT_NEAR(silhouette_overlap({resting(Type::SquareHole, 0, 0)}, {resting(Type::SquareHole, 0.42, 0)}),
              1.0 / 3, 1e-9);
}

}  // namespace
}  // namespace roost
