#include "core/random.h"
#include "decoding/decoder.h"
#include "encoding/silhouette.h"
#include "encoding/tensor_file.h"
#include "evaluation/round_trip.h"
#include "generators/generator.h"
#include "physics/stability.h"
#include "search/grid.h"
#include "tests/decoding/oracle.h"
#include "tests/support.h"

namespace roost {
namespace {

Objects rows(uint64_t index) {
  return baseline_level(baselines().front(), {.controls = {.height = {3, 6}, .width = {3, 6}}}, 3, index)
      .objects;
}

Tensor noisy_rows(uint64_t index, const Encoding& encoding) {
  Tensor tensor = encode(rows(index), encoding);
  Random random(index);
  for (float& value : tensor.values)
    value = std::clamp(0.6F * value + 0.35F * static_cast<float>(random.normal()), -1.0F, 1.0F);
  return tensor;
}

TEST(Confidence, PicksTheOraclesBlocksAcrossTheGrid) {
  const std::vector<ConfidenceOptions> sets = parameter_sets(thesis_grid());
  for (size_t set = 0; set < sets.size(); set += 7) {
    const Encoding encoding =
        set % 3 == 0 ? Encoding{} : Encoding{"visual-layers", kCompactRaster, Rasterisation::Dot};
    const Picture picture = read_picture(noisy_rows(set, encoding), encoding);
    EXPECT_EQ(select_blocks(picture, sets[set]), oracle_blocks(picture, sets[set])) << "set " << set;
  }
}

TEST(Confidence, FindsWhatTheAuthorsDecoderFinds) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const auto [number, blocks, pigs] :
       {std::array{0, 13, 5}, {2, 18, 3}, {3, 7, 6}, {5, 22, 2}, {6, 33, 2}}) {
    const Picture picture = read_picture(
        read_tensors(reference_path(fmt::format("gan-tensors/visual-air-{}.npy", number))).at(0), {});
    const Metadata found = describe(decode_confidence(picture));
    // Rounded tensors are full of ties, and the order in which they are broken moves a count by this much.
    EXPECT_NEAR(found.blocks, blocks, 3) << number;
    EXPECT_EQ(found.pigs, pigs) << number;
    EXPECT_EQ(select_blocks(picture, {}), oracle_blocks(picture, {}));
  }
}

TEST(Decoders, EachGivesAGateBackFromEveryEncodingThatItReads) {
  for (const LayerForm& form : layer_forms()) {
    for (const Decoder& decoder : decoders()) {
      if (decoder.for_elements != (form.family == Family::Element)) continue;
      const Trip trip = round_trip(gate(), {std::string(form.name)}, decoder.name);
      EXPECT_EQ(trip.offsets.size(), 3U) << form.name << " " << decoder.name;
      EXPECT_EQ(trip.pigs_found, 1) << form.name << " " << decoder.name;
    }
  }
}

TEST(Decoders, AnEmptyTensorGivesNothing) {
  for (const char* name : {"confidence", "rectangles", "stable"}) {
    EXPECT_TRUE(decode(Tensor(128, 128, 4), {"visual-layers"}, name).objects.empty()) << name;
  }
}

TEST(Decoders, AWrongPairingListsTheValidOnes) {
  EXPECT_THAT(error_of([] { return find_decoder("element", {}); }),
              AllOf(HasSubstr("confidence"), HasSubstr("rectangles"), HasSubstr("stable")));
}

TEST(Decoders, EveryRealTensorDecodes) {
  SKIP_WITHOUT_REFERENCE_DATA();
  for (const InputFile& file : find_files({reference_path("gan-tensors").string()}, ".npy")) {
    const Tensor tensor = read_tensors(file.path).at(0);
    const Encoding encoding = guess_encoding(tensor, file.name());
    EXPECT_EQ(encoding.name, file.name().substr(0, file.name().rfind('-')));
    EXPECT_FALSE(decode(tensor, encoding).objects.empty()) << file.name();
  }
}

TEST(Rectangles, SaysWhenNoCoverExistsOrTheBudgetRunsOut) {
  Labels labels(128, 128);
  for (int i = 0; i < 16; ++i) labels.at(124 + i / 4, 60 + i % 4) = 1;
  const auto picture_of = [](const Labels& cells) {
    return read_picture(to_tensor(cells, Encoding().form()), {});
  };
  EXPECT_EQ(decode_rectangles(picture_of(labels), Rasterisation::Calculated).impossible, 1);

  Objects wooden = gate();
  wooden[0].material = wooden[1].material = Material::Wood;
  EXPECT_EQ(
      decode_rectangles(picture_of(rasterise(wooden, {})), Rasterisation::Calculated, {1}).out_of_budget, 1);
}

TEST(Element, ClipsWeakCellsAndSuppressesOverlaps) {
  Tensor tensor(128, 128, 40);
  tensor.at(100, 60, 0) = 1;
  tensor.at(100, 62, 0) = 0.6F;
  const Encoding encoding{"one-hot"};
  EXPECT_EQ(decode_elements(tensor, encoding, {0.5, false}).size(), 2U);
  EXPECT_EQ(decode_elements(tensor, encoding, {0.9, false}).size(), 1U);
  EXPECT_THAT(decode_elements(tensor, encoding, {0.5, true}),
              ElementsAre(testing::Field(&Object::x, testing::DoubleNear(-3.5 * 0.07, 0.04))));
}

TEST(Stable, NoisyTensorsStandAtAnyCellSize) {
  uint64_t index = 0;
  for (const Raster& raster : {Raster{}, kCompactRaster, Raster{0.1, 0.1, 90, 90}}) {
    for (const char* name : {"visual-layers", "visual-air"}) {
      const Encoding encoding{name, raster, Rasterisation::Dot};
      const Decoded decoded = decode(noisy_rows(++index, encoding), encoding, "stable");
      EXPECT_TRUE(simulate(make_level(decoded.objects)).stands) << index;
      const Silhouette clean(rasterise(rows(index), encoding), Family::Visual);
      EXPECT_GT(Silhouette(decoded.objects, raster).overlap(clean), 0.8) << index;
    }
  }
}

TEST(Stable, PropsUpABeamThatLacksAPillar) {
  Objects objects = gate();
  objects.erase(objects.begin());
  const Tensor tensor = encode(objects, {});
  EXPECT_FALSE(simulate(make_level(decode(tensor, {}, "confidence").objects)).stands);
  const Decoded decoded = decode(tensor, {}, "stable");
  EXPECT_TRUE(simulate(make_level(decoded.objects)).stands);
  // One more pillar gives (2.06 + 0.85) / (2.06 + 2 × 0.85) = 0.77.
  EXPECT_GT(decoded.overlap.value(), 0.7);
  EXPECT_EQ(describe(decoded.objects).pigs, 1);
}

}  // namespace
}  // namespace roost
