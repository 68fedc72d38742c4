#include "decoding/stable.h"

#include "decoding/confidence.h"
#include "decoding/recalibration.h"
#include "decoding/stable/builder.h"

namespace roost {
namespace {

std::vector<Pick> drawn_pigs(const Picture& picture) {
  constexpr double kClear = 0.45;
  return select_pigs(picture, false, kClear);
}

Objects all_of(stable::Built built) {
  built.blocks.insert(built.blocks.end(), built.ornaments.begin(), built.ornaments.end());
  return std::move(built.blocks);
}

/// The search mends a draft but seldom rebuilds it, so it pays to start from the best of a few. Borders
/// between materials tell where blocks end, unless the model has blurred them.
Objects best_draft(const Picture& picture, const stable::Target& target) {
  constexpr std::array<ConfidenceOptions, 4> kWays = {{
      {.combine_layers = false, .cutoff = 0.75},
      {.minus_one_border = true, .combine_layers = false, .cutoff = 0.98},
      {.block_scaling = false, .combine_layers = false, .cutoff = 0.9},
      {.cutoff = 0.75},
  }};
  Objects best;
  float most = -1;
  for (const ConfidenceOptions& way : kWays) {
    Objects draft = to_objects(select_blocks(picture, way), picture.raster);
    if (const float promise = stable::promise_of(draft, target); promise > most) {
      most = promise;
      best = std::move(draft);
    }
  }
  return best;
}

}  // namespace

Objects decode_stable(const Picture& picture, const StableOptions& options) {
  if (!(options.effort >= 0 && options.effort <= 1000))
    throw UsageError("effort is {}; use 0 to 1000", options.effort);
  stable::Target target(picture);
  Objects draft = best_draft(picture, target);
  return all_of(stable::build_standing({.target = std::move(target),
                                        .draft = std::move(draft),
                                        .ornaments = to_objects(drawn_pigs(picture), picture.raster),
                                        .effort = options.effort}));
}

Objects sound_version(const Picture& picture, bool needs_pig) {
  constexpr double kEffort = 0.06;
  std::vector<Pick> pigs = drawn_pigs(picture);
  if (pigs.empty() && needs_pig && picture.pig_trace) {
    const auto [row, column, height, width] = pig_cells(picture.raster);
    pigs = {{Pick::kPig, {picture.pig_trace->row - height / 2, picture.pig_trace->column - width / 2, height, width}}};
  }
  return all_of(stable::build_standing({.target = stable::Target(picture),
                                        .draft = to_objects(select_blocks(picture, {}), picture.raster),
                                        .ornaments = to_objects(pigs, picture.raster),
                                        .effort = kEffort,
                                        .simulated = false}));
}

}  // namespace roost
