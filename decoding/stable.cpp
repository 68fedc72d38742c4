#include "decoding/stable.h"

#include "decoding/confidence.h"
#include "decoding/recalibration.h"
#include "decoding/stable/builder.h"

namespace roost {
namespace {

std::vector<Pick> drawn_pigs(const Picture& picture) {
  constexpr double kClear = 0.45;
  constexpr double kFaint = 0.005;
  std::vector<Pick> pigs = select_pigs(picture, false, kClear);
  if (!pigs.empty()) return pigs;
  // A level needs a pig, so where none is clear the strongest trace of one will do.
  pigs = select_pigs(picture, false, kFaint);
  if (pigs.size() > 1) pigs.resize(1);
  return pigs;
}

}  // namespace

Objects decode_stable(const Picture& picture, const StableOptions& options) {
  if (!(options.effort >= 0 && options.effort <= 1000))
    throw UsageError("effort is {}; use 0 to 1000", options.effort);
  ConfidenceOptions plain;
  plain.cutoff = 0.75;
  stable::Built built =
      stable::build_standing({.target = stable::Target(picture),
                              .draft = to_objects(select_blocks(picture, plain), picture.raster),
                              .ornaments = to_objects(drawn_pigs(picture), picture.raster),
                              .surroundings = {},
                              .effort = options.effort});
  built.blocks.insert(built.blocks.end(), built.ornaments.begin(), built.ornaments.end());
  return built.blocks;
}

}  // namespace roost
