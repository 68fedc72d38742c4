#include "tests/decoding/oracle.h"

#include <opencv2/imgproc.hpp>

namespace roost {
namespace {

/// From 0 to kCertain: the strongest of the materials from `first` to `last`.
cv::Mat1d confidence_plane(const Picture& picture, int first, int last, bool round) {
  cv::Mat1d plane(picture.labels.height, picture.labels.width, 0.0);
  plane.forEach([&](double& value, const int* at) {
    if (!picture.is_block(at[0], at[1])) return;
    for (int material = first; material <= last; ++material)
      value = std::max<double>(value, picture.planes[material].at(at[0], at[1]));
    if (round) value = value > kCertain / 2.0 ? kCertain : 0;
  });
  return plane;
}

/// Off the canvas, cells count as 0. Large kernels go through a Fourier transform, so the sums are rounded.
cv::Mat1i filtered(const cv::Mat1d& plane, const cv::Mat1d& kernel) {
  cv::Mat1d sums;
  cv::filter2D(plane, sums, CV_64F, kernel, {-1, -1}, 0, cv::BORDER_CONSTANT);
  return sums;
}

/// Indexed by the block's centre.
cv::Mat1f ranks_of(const cv::Mat1d& plane, const CellBox& size, double scale,
                   const ConfidenceOptions& options) {
  const double air = std::round(options.negative_air * kCertain);
  const cv::Mat1d block(size.height, size.width, 1.0);
  cv::Mat1d kernel;
  cv::copyMakeBorder(block, kernel, 1, 1, 1, 1, cv::BORDER_CONSTANT, options.minus_one_border ? -1 : 0);
  cv::Mat1d above_air(2 * plane - kCertain - air);
  above_air.setTo(0, plane == 0);
  const cv::Mat1i hits = filtered(plane, block);
  const cv::Mat1i sizes(filtered(above_air, options.minus_one_border ? kernel : block) +
                        air * cv::sum(kernel)[0]);

  const double full = static_cast<double>(kCertain) * size.height * size.width;
  cv::Mat1f ranks(cv::Mat1f(hits).mul(cv::Mat1f(sizes)));
  for (float& rank : ranks) rank *= static_cast<float>(scale / (full * kCertain));
  ranks.setTo(0, cv::Mat1f(hits) < static_cast<float>(options.cutoff * full));
  return ranks;
}

std::vector<Pick> greedy_picks(const cv::Mat1d& plane, const Raster& raster,
                               const ConfidenceOptions& options) {
  std::array<cv::Mat1f, kShapeCount> ranks;
  for (int shape = 0; shape < kShapeCount; ++shape) {
    ranks[shape] =
        ranks_of(plane, shape_cells(raster, shape), options.block_scaling ? block_scale(shape) : 1, options);
  }
  for (std::vector<Pick> picks;;) {
    double best = 0;
    Pick pick;
    for (int shape = 0; shape < kShapeCount; ++shape) {
      double rank = 0;
      cv::Point at;
      cv::minMaxLoc(ranks[shape], nullptr, &rank, nullptr, &at);
      if (rank <= best) continue;
      best = rank;
      const CellBox size = shape_cells(raster, shape);
      pick = {shape, {at.y - size.height / 2, at.x - size.width / 2, size.height, size.width}};
    }
    if (best == 0) return picks;
    picks.push_back(pick);
    for (int shape = 0; shape < kShapeCount; ++shape) {
      const CellBox size = shape_cells(raster, shape);
      const cv::Rect blocked(pick.cells.column - (size.width - 1) / 2, pick.cells.row - (size.height - 1) / 2,
                             pick.cells.width + size.width - 1, pick.cells.height + size.height - 1);
      ranks[shape](blocked & cv::Rect(0, 0, plane.cols, plane.rows)) = 0;
    }
  }
}

}  // namespace

std::vector<Pick> oracle_blocks(const Picture& picture, const ConfidenceOptions& options) {
  cv::setNumThreads(0);
  std::vector<Pick> picks;
  for (int pass = 0; pass < (options.combine_layers ? 1 : kMaterialCount); ++pass) {
    const cv::Mat1d plane =
        confidence_plane(picture, pass, options.combine_layers ? kMaterialCount - 1 : pass, options.round);
    for (Pick& pick : greedy_picks(plane, picture.raster, options)) {
      pick.material =
          options.combine_layers ? picture.material_under(pick.cells) : static_cast<Material>(pass);
      picks.push_back(pick);
    }
  }
  return picks;
}

}  // namespace roost
