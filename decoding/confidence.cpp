#include "decoding/confidence.h"

#include <algorithm>
#include <cmath>

#include "decoding/ranking.h"
#include "decoding/recalibration.h"

namespace roost {
namespace {

int16_t rounded(int16_t value) { return value > kCertain / 2 ? kCertain : 0; }

/// The strongest of the planes from `first` to `last`, and 0 where air or a pig is stronger than any block.
Plane block_plane(const Picture& picture, size_t first, size_t last, bool round) {
  Plane plane = picture.planes[first];
  const size_t count = plane.cells.size();
  int16_t* cells = plane.cells.data();
  for (size_t other = first + 1; other <= last; ++other) {
    const int16_t* values = picture.planes[other].cells.data();
    for (size_t i = 0; i < count; ++i) cells[i] = std::max(cells[i], values[i]);
  }
  const auto pig = static_cast<uint8_t>(picture.planes.size());
  const uint8_t* labels = picture.labels.cells.data();
  for (size_t i = 0; i < count; ++i) {
    const int16_t value = round ? rounded(cells[i]) : cells[i];
    cells[i] = static_cast<uint8_t>(labels[i] - 1) < pig - 1 ? value : int16_t{0};
  }
  return plane;
}

void add_shape(Selection& selection, const Ranking& ranking, int shape, const Raster& raster, bool scaled) {
  const CellBox size = shape_cells(raster, shape);
  selection.add(shape, size, ranking.corners(size),
                ranking.selection_ranking(size, scaled ? block_scale(shape) : 1));
}

bool has_mirrored_blocks(const Labels& labels) {
  const auto block_at = [&](int row, int column) { return labels.at(row, column) % kShapesPig; };
  for (int row = 0; row < labels.height; ++row) {
    for (int column = 0; column < labels.width / 2; ++column) {
      if (block_at(row, column) != block_at(row, labels.width - 1 - column)) return false;
    }
  }
  return true;
}

/// Ties go to the left on both sides of the axis, which would decode a symmetric picture lopsidedly. So the
/// right side copies the left.
std::vector<Pick> mirrored(const std::vector<Pick>& picks, int width) {
  std::vector<Pick> both;
  for (Pick pick : picks) {
    CellBox& cells = pick.cells;
    if (2 * cells.column >= width) continue;
    const bool crosses = 2 * (cells.column + cells.width) > width;
    if (crosses) cells.column = (width - cells.width) / 2;
    if (std::ranges::any_of(both, [&](const Pick& other) { return other.cells.overlaps(cells); })) continue;
    both.push_back(pick);
    cells.column = width - cells.width - cells.column;
    if (!crosses) both.push_back(pick);
  }
  return both;
}

}  // namespace

void check_options(const ConfidenceOptions& options) {
  if (!(options.negative_air >= -100 && options.negative_air <= 0)) {
    throw UsageError("negative_air is {}; use a value from -100 to 0", options.negative_air);
  }
  if (!(options.cutoff >= 0 && options.cutoff <= 1)) {
    throw UsageError("cutoff is {}; use a value from 0 to 1", options.cutoff);
  }
}

double block_scale(int shape) {
  const Shape& form = shapes()[shape];
  if (form.type == Type::SquareHole) return 0.8;
  if (form.upright || form.type < Type::RectTiny) return 1;
  return form.type == Type::RectBig ? 1.4 : 1.2;
}

std::vector<Pick> select_blocks(const Picture& picture, const ConfidenceOptions& options) {
  check_options(options);
  const auto rank = [&](size_t first, size_t last) {
    return Ranking(block_plane(picture, first, last, options.round), picture.raster, options);
  };
  const bool by_shape = picture.family == Family::Shapes;
  const bool apart = !by_shape && !options.combine_layers;
  std::vector<Pick> picks;
  for (size_t pass = 0; pass < (apart ? kMaterialCount : 1); ++pass) {
    Selection selection;
    if (by_shape) {
      for (int shape = 0; shape < kShapeCount; ++shape) {
        add_shape(selection, rank(shape, shape), shape, picture.raster, options.block_scaling);
      }
    } else {
      const Ranking ranking = rank(pass, apart ? pass : kMaterialCount - 1);
      for (int shape = 0; shape < kShapeCount; ++shape) {
        add_shape(selection, ranking, shape, picture.raster, options.block_scaling);
      }
    }
    std::vector<Pick> chosen = selection.run();
    if (!picture.materials.empty() && has_mirrored_blocks(picture.labels))
      chosen = mirrored(chosen, picture.labels.width);
    for (Pick& pick : chosen) {
      pick.material = apart ? static_cast<Material>(pass) : picture.material_under(pick.cells);
      picks.push_back(pick);
    }
  }
  return picks;
}

RankingMaps ranking_maps(const Picture& picture, int shape, const ConfidenceOptions& options) {
  const Grid<float> blank(picture.raster.height, picture.raster.width);
  RankingMaps maps{blank, blank};
  const CellBox size = shape_cells(picture.raster, shape);
  const auto include = [&](size_t first, size_t last) {
    const Ranking ranking(block_plane(picture, first, last, options.round), picture.raster, options);
    const CellBox corners = ranking.corners(size);
    for (int i = 0; i < corners.height * corners.width; ++i) {
      const CellBox cells{corners.row + i / corners.width, corners.column + i % corners.width, size.height,
                          size.width};
      const auto raise = [&](Grid<float>& map, double value) {
        float& cell = map.at(cells.row + size.height / 2, cells.column + size.width / 2);
        cell = std::max(cell, static_cast<float>(value));
      };
      raise(maps.hit_probability, ranking.hit_probability(cells));
      raise(maps.size_ranking, ranking.size_ranking(cells));
    }
  };
  if (picture.family == Family::Shapes) {
    include(shape, shape);
  } else if (options.combine_layers) {
    include(0, kMaterialCount - 1);
  } else {
    for (size_t material = 0; material < kMaterialCount; ++material) include(material, material);
  }
  return maps;
}

std::vector<Pick> select_pigs(const Picture& picture, bool round, double cutoff) {
  const Plane& plane = picture.planes.back();
  const Labels disc = pig_disc(picture.raster);
  // Pig cells are few, so each adds itself to the discs that cover it. Sums are indexed by the disc's centre.
  const int faintest =
      round ? kCertain / 2 + 1 : std::clamp(static_cast<int>(cutoff * kCertain), 1, kCertain / 32);
  Grid<int32_t> sums(plane.height, plane.width);
  std::vector<std::pair<int, int>> offsets;
  for (int row = 0; row < disc.height; ++row) {
    for (int column = 0; column < disc.width; ++column) {
      if (disc.at(row, column) != 0) offsets.emplace_back(disc.height / 2 - row, disc.width / 2 - column);
    }
  }
  for (int row = 0; row < plane.height; ++row) {
    for (int column = 0; column < plane.width; ++column) {
      const int16_t value = plane.at(row, column);
      if (value < faintest) continue;
      for (const auto& [down, right] : offsets) {
        if (sums.inside(row + down, column + right))
          sums.at(row + down, column + right) += round ? kCertain : value;
      }
    }
  }
  const auto least = static_cast<int32_t>(std::ceil(cutoff * kCertain * static_cast<double>(offsets.size())));
  for (int32_t& sum : sums.cells) sum = sum >= least ? sum : 0;
  Selection selection;
  selection.add(Pick::kPig, pig_cells(picture.raster), {-(disc.height / 2), -(disc.width / 2), 0, 0},
                std::move(sums));
  return selection.run();
}

Objects decode_confidence(const Picture& picture, const ConfidenceOptions& options) {
  std::vector<Pick> picks = select_blocks(picture, options);
  for (const Pick& pig : select_pigs(picture, options.round)) picks.push_back(pig);
  return options.recalibrate ? placed(picks, picture) : to_objects(picks, picture.raster);
}

}  // namespace roost
