#include "decoding/stable.h"

#include <algorithm>
#include "decoding/confidence.h"
#include "decoding/decoder_part.h"
#include "decoding/recalibration.h"
#include "decoding/stable/brief.h"
#include "physics/stability.h"

// 1. The confidence decoder makes four drafts. Their blocks are set down at their true sizes, and the best
//    match goes on.
// 2. Simulated annealing raises the overlap. It accepts only stacks that pass a quick equilibrium test, which
//    hands each block's load down by the lever rule. On a symmetric tensor, every change is mirrored.
// 3. Each pig goes to the nearest free surface. One with none close by is dropped, unless it is the only one.
// 4. The game's simulation runs until all bodies have been at rest for four steps. If something moves, the
//    search runs again with wider margins, and in the end takes out what falls.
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

/// Where the cells tell their shapes, plain decoding finds the blocks that were meant, and is kept if they
/// stand.
Objects decode_shapes(const Picture& picture, double effort) {
  constexpr double kLeastFit = 0.9;
  std::vector<Pick> picks = select_blocks(picture, {});
  double covered = 0;
  for (const Pick& pick : picks) covered += pick.cells.height * pick.cells.width;
  const auto painted = std::ranges::count_if(picture.labels.cells,
                                             [](uint8_t label) { return label != 0 && label != kShapesPig; });
  for (const Pick& pig : select_pigs(picture, true)) picks.push_back(pig);
  Objects plain = placed(picks, picture);
  const bool fits = !plain.empty() && covered >= kLeastFit * static_cast<double>(painted) &&
                    plain.size() <= kMostObjectsTried;
  if (fits && simulate(make_level(plain)).stands) return plain;
  const auto pigs = std::stable_partition(plain.begin(), plain.end(),
                                          [](const Object& object) { return object.kind() == Kind::Block; });
  Objects blocks(plain.begin(), pigs);
  Objects ornaments(pigs, plain.end());
  // True sizes lie a little off their cells, so a draft that fits is its own target.
  stable::Target target = fits ? stable::Target(blocks, ornaments) : stable::Target(picture);
  return all_of(stable::build_standing({.target = std::move(target),
                                        .draft = std::move(blocks),
                                        .ornaments = std::move(ornaments),
                                        .effort = effort,
                                        .keep_draft = fits}));
}

Objects decode_whole(const Picture& picture, double effort) {
  if (picture.family == Family::Shapes) return decode_shapes(picture, effort);
  stable::Target target(picture);
  Objects draft = best_draft(picture, target);
  return all_of(stable::build_standing({.target = std::move(target),
                                        .draft = std::move(draft),
                                        .ornaments = to_objects(drawn_pigs(picture), picture.raster),
                                        .effort = effort}));
}

/// The search takes time with the cube of the blocks, so a canvas for several structures is cut where it is
/// empty. The first and last columns are its edges.
std::vector<int> cuts_of(const Picture& picture) {
  constexpr double kWidestWhole = 10;
  constexpr double kLeastGap = 0.3;
  constexpr double kNarrowestPart = 3;
  const Raster& raster = picture.raster;
  std::vector<int> cuts = {0};
  int last_used = -1;
  for (int column = 0; raster.width * raster.cell_width > kWidestWhole && column < raster.width; ++column) {
    bool used = false;
    for (int row = 0; row < raster.height; ++row) used = used || picture.labels.at(row, column) != 0;
    if (!used) continue;
    const int middle = (last_used + 1 + column) / 2;
    if (last_used >= 0 && (column - last_used - 1) * raster.cell_width >= kLeastGap &&
        std::min(middle - cuts.back(), raster.width - middle) * raster.cell_width >= kNarrowestPart)
      cuts.push_back(middle);
    last_used = column;
  }
  cuts.push_back(raster.width);
  return cuts;
}

Picture cropped(const Picture& picture, int first, int end) {
  const auto crop = [&]<class Cell>(const Grid<Cell>& grid) {
    Grid<Cell> part(grid.height, end - first);
    for (int row = 0; row < grid.height; ++row)
      std::copy_n(&grid.at(row, first), part.width, &part.at(row, 0));
    return part;
  };
  Picture part{picture.raster, picture.family, crop(picture.labels)};
  part.raster.width = end - first;
  for (const Plane& plane : picture.planes) part.planes.push_back(crop(plane));
  for (const Plane& plane : picture.materials) part.materials.push_back(crop(plane));
  return part;
}

}  // namespace

Objects decode_stable(const Picture& picture, const StableOptions& options) {
  if (!(options.effort >= 0 && options.effort <= 1000))
    throw UsageError("effort is {}; use 0 to 1000", options.effort);
  const std::vector<int> cuts = cuts_of(picture);
  if (cuts.size() == 2) return decode_whole(picture, options.effort);
  Objects objects;
  for (size_t i = 0; i + 1 < cuts.size(); ++i) {
    const Point middle{picture.raster.x_at((cuts[i] + cuts[i + 1]) / 2.0), 0};
    for (const Object& object :
         translated(decode_whole(cropped(picture, cuts[i], cuts[i + 1]), options.effort), middle))
      objects.push_back(object);
    check_pick_count(objects.size());
  }
  return objects;
}

}  // namespace roost
