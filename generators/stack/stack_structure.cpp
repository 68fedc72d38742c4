#include "generators/stack/stack_structure.h"

#include "generators/finishing.h"
#include "maps/stack/stack_map.h"

namespace roost {
namespace {

/// A little wider than a small square, so that neighbours do not touch.
constexpr double kSilhouetteCellWidth = 0.445;
constexpr double kSilhouetteCellHeight = 0.43;

/// Blocks of one shape that cover a rectangle of cells.
struct Filler {
  int columns;
  int rows;
  int shape;
  int layers;
};

/// Row 0 is on the ground. 1 marks a cell to fill.
Grid<uint8_t> mirrored_silhouette(int rows, int half, Random& random) {
  StackOptions options{.width = half + 2, .height = rows + 2, .restore = random.uniform(0.1, 0.5)};
  options.value = random.integer(8, 22);
  options.order = random.pick(storage_orders()).name;
  options.start_x = random.uniform();
  options.start_y = 0;
  const HeightMap values = stack_map(options, random).values;
  const double least = options.value * random.uniform(0.25, 0.55);
  Grid<uint8_t> silhouette(rows, 2 * half);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < half; ++column) {
      silhouette.at(row, half + column) = silhouette.at(row, half - 1 - column) =
          values.at(row + 1, column + 1) >= least ? 1 : 0;
    }
  }
  return silhouette;
}

/// Also fills its mirror image.
bool try_filler(const Filler& filler, GridCell corner, Grid<uint8_t>& silhouette, Objects& blocks) {
  const int overshoot = 2 * corner.column + filler.columns - silhouette.width;
  if (overshoot != 0 && overshoot + filler.columns > 0) return false;
  for (int i = 0; i < filler.rows * filler.columns; ++i) {
    if (silhouette.at_or(corner.row + i / filler.columns, corner.column + i % filler.columns, 0) == 0)
      return false;
  }
  Objects added;
  const double height = kSilhouetteCellHeight * filler.rows / filler.layers;
  for (int layer = 0; layer < filler.layers; ++layer) {
    added.push_back(make_block(filler.shape, Material::Wood, overshoot * kSilhouetteCellWidth / 2,
                               kGroundY + corner.row * kSilhouetteCellHeight + (layer + 0.5) * height));
  }
  if (!add_in_balance(blocks, with_mirror_images(added))) return false;
  for (int i = 0; i < filler.rows * filler.columns; ++i) {
    const int column = corner.column + i % filler.columns;
    silhouette.at(corner.row + i / filler.columns, column) = 0;
    silhouette.at(corner.row + i / filler.columns, silhouette.width - 1 - column) = 0;
  }
  return true;
}

}  // namespace

Objects stack_structure(const BaselineOptions& options, Random& random) {
  const int half = cells_for(options.controls.width, {3.5, 6.4}, 2 * kSilhouetteCellWidth, random);
  const int rows = cells_for(options.controls.height, {2.5, 5}, kSilhouetteCellHeight, random);
  Grid<uint8_t> silhouette = mirrored_silhouette(rows, half, random);
  Objects blocks;
  for (int row = 0; row < rows; ++row) {
    for (const Filler filler : {Filler{4, 1, 9, 2}, Filler{1, 4, 10, 1}, Filler{2, 2, 0, 1},
                                Filler{1, 2, 2, 1}, Filler{2, 1, 1, 1}, Filler{1, 1, 3, 1}}) {
      for (int column = half - 1; column >= 0; --column) {
        if ((filler.rows == 1 && filler.layers == 1) || random.chance(0.55))
          try_filler(filler, {row, column}, silhouette, blocks);
      }
    }
  }
  return finished_structure(std::move(blocks), options, random);
}

}  // namespace roost
