#include "decoding/mended_labels.h"

#include "decoding/decoder.h"
#include "tests/support.h"

namespace roost {
namespace {

const Encoding kCompactEncoding{"visual-air", kCompactRaster};

Labels mended_from(const Labels& labels, bool needs_pig = false) {
  return mended_labels(read_picture(to_tensor(labels, kCompactEncoding.form()), kCompactEncoding), needs_pig);
}

TEST(Mending, LeavesASoundPictureAndPropsWhatHangs) {
  const Labels sound = rasterise(gate(), kCompactEncoding);
  EXPECT_EQ(mended_from(sound), sound);
  Labels broken = sound;
  for (int row = 28; row < 32; ++row) std::fill_n(&broken.at(row, 32), 32, 0);
  broken.at(10, 10) = broken.at(10, 11) = 1;
  const Labels mended = mended_from(broken);
  EXPECT_EQ(mended.at(10, 10), 0);
  EXPECT_EQ(std::count(&mended.at(31, 32), &mended.at(31, 63), 0), 29);
}

TEST(Mending, PutsAPigUnderARoofOnlyIfNoneIsThere) {
  const Labels open = rasterise(gate(), kCompactEncoding);
  const auto sheltered = [](const Labels& labels) {
    return mended_labels(read_picture(to_tensor(labels, kCompactEncoding.form()), kCompactEncoding), true,
                         true);
  };
  const Labels once = sheltered(open);
  EXPECT_EQ(std::count(&once.at(30, 26), &once.at(30, 38), kVisualPig), 4);
  EXPECT_EQ(sheltered(once), once);
}

TEST(Decoders, InventNoPigAndFindNoOverlapInNothing) {
  Tensor faint = encode({resting(Type::RectBig, 0, 0)}, kCompactEncoding);
  faint.at(30, 32, 4) = -0.9F;
  EXPECT_EQ(decode(faint, kCompactEncoding).objects.size(), 1U);
  EXPECT_EQ(decode(encode({}, kCompactEncoding), kCompactEncoding).overlap, 0);
}

TEST(Decoders, TakeAWideCanvasApart) {
  const Encoding wide{"visual-air", {0.1075, 0.215, 256, 32}};
  Objects three;
  for (const double x : {-8.6, 0.0, 8.6}) {
    for (const Object& object : translated(gate(), {x, 0})) three.push_back(object);
  }
  const Decoded decoded = decode(encode(three, wide), wide);
  EXPECT_EQ(decoded.objects.size(), three.size());
  EXPECT_GT(decoded.overlap, 0.9);
}

}  // namespace
}  // namespace roost
