#include "decoding/ranking.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "core/vectorise.h"

namespace roost {
namespace {

CellBox painted_box(const Plane& plane) {
  int top = plane.height;
  int bottom = 0;
  std::vector<int16_t> columns(static_cast<size_t>(plane.width));
  for (int row = 0; row < plane.height; ++row) {
    const int16_t* cells = &plane.at(row, 0);
    int16_t most = 0;
    for (size_t column = 0; column < columns.size(); ++column) {
      columns[column] = std::max(columns[column], cells[column]);
      most = std::max(most, cells[column]);
    }
    if (most == 0) continue;
    top = std::min(top, row);
    bottom = row + 1;
  }
  if (bottom == 0) return {};
  const auto painted = [](int16_t value) { return value != 0; };
  const auto left = static_cast<int>(std::find_if(columns.begin(), columns.end(), painted) - columns.begin());
  const auto right =
      static_cast<int>(columns.rend() - std::find_if(columns.rbegin(), columns.rend(), painted));
  return {top, left, bottom - top, right - left};
}

/// The sums under `count` rectangles like `box`, each one column right of the last.
ROOST_VECTORISED void sum_along_row(const SummedArea& table, CellBox box, int count, float* __restrict sums) {
  const uint32_t* top = table.edge(box.row) + box.column;
  const uint32_t* bottom = table.edge(box.row + box.height) + box.column;
  for (int i = 0; i < count; ++i) {
    sums[i] = static_cast<float>(
        static_cast<int32_t>(bottom[i + box.width] - bottom[i] - top[i + box.width] + top[i]));
  }
}

ROOST_VECTORISED void rank_row(const float* hits, const float* sizes, int count, float least_hit,
                               float factor, int32_t* __restrict ranks) {
  for (int i = 0; i < count; ++i) {
    const auto bits = std::bit_cast<int32_t>(hits[i] * sizes[i] * factor);
    ranks[i] = std::max(bits, 0) & -static_cast<int32_t>(hits[i] >= least_hit);
  }
}

CellBox with_border(const CellBox& cells) {
  return {cells.row - 1, cells.column - 1, cells.height + 2, cells.width + 2};
}

}  // namespace

Ranking::Ranking(Plane plane, const Raster& raster, const ConfidenceOptions& options)
    : plane_(std::move(plane)), options_(options), painted_(painted_box(plane_)) {
  if (painted_.height == 0) return;
  CellBox reach;
  for (int shape = 0; shape < kShapeCount; ++shape) {
    reach.height = std::max(reach.height, shape_cells(raster, shape).height);
    reach.width = std::max(reach.width, shape_cells(raster, shape).width);
  }
  covered_ = {painted_.row - reach.height, painted_.column - reach.width, painted_.height + 2 * reach.height,
              painted_.width + 2 * reach.width};
  Plane padded(covered_.height, covered_.width);
  for (int row = 0; row < painted_.height; ++row) {
    std::copy_n(&plane_.at(painted_.row + row, painted_.column), painted_.width,
                &padded.at(reach.height + row, reach.width));
  }
  const auto air = static_cast<int32_t>(std::lround(options.negative_air * kCertain));
  hits_ =
      SummedArea(padded.height, padded.width, [&](int row, int column) { return padded.at(row, column); });
  sizes_ = SummedArea(padded.height, padded.width, [&](int row, int column) {
    const int32_t value = padded.at(row, column);
    return value == 0 ? air : 2 * value - kCertain;
  });
}

CellBox Ranking::in_tables(CellBox cells) const {
  cells.row -= covered_.row;
  cells.column -= covered_.column;
  return cells;
}

double Ranking::hit_probability(const CellBox& cells) const {
  return hits_.sum(in_tables(cells)) / static_cast<double>(kCertain * cells.height * cells.width);
}

double Ranking::size_ranking(const CellBox& cells) const {
  const double inner = sizes_.sum(in_tables(cells));
  return (options_.minus_one_border ? 2 * inner - sizes_.sum(with_border(in_tables(cells))) : inner) /
         kCertain;
}

CellBox Ranking::corners(const CellBox& size) const {
  if (painted_.height == 0) return {};
  const int row = std::max(painted_.row - size.height + 1, -(size.height / 2));
  const int column = std::max(painted_.column - size.width + 1, -(size.width / 2));
  return {row, column, std::min(painted_.row + painted_.height, plane_.height - size.height / 2) - row,
          std::min(painted_.column + painted_.width, plane_.width - size.width / 2) - column};
}

Grid<float> Ranking::gaussian_hits(const CellBox& size) const {
  Grid<float> hits(plane_.height, plane_.width);
  const cv::Mat source = cv::Mat(plane_.cells).reshape(1, plane_.height);
  const cv::Mat target(hits.height, hits.width, CV_32F, hits.cells.data());
  // Scaled like the plain sum, so that both share the cutoff.
  const auto kernel = [](int cells) {
    return cv::Mat(cv::getGaussianKernel(cells, cells / 3.0, CV_32F) * cells);
  };
  cv::sepFilter2D(source, target, CV_32F, kernel(size.width), kernel(size.height), {-1, -1}, 0,
                  cv::BORDER_CONSTANT);
  return hits;
}

Grid<int32_t> Ranking::selection_ranking(const CellBox& size, double scale) const {
  const CellBox span = corners(size);
  Grid<int32_t> ranks(std::max(span.height, 0), std::max(span.width, 0));
  if (ranks.cells.empty()) return ranks;
  const double full = static_cast<double>(kCertain) * size.height * size.width;
  const auto least_hit = static_cast<float>(options_.cutoff * full);
  const auto factor = static_cast<float>(scale / (full * kCertain));
  const Grid<float> gaussian = options_.gaussian ? gaussian_hits(size) : Grid<float>();
  Grid<float> scratch(3, span.width);
  float* hits = &scratch.at(0, 0);
  float* sizes = &scratch.at(1, 0);
  float* outer = &scratch.at(2, 0);
  for (int row = 0; row < span.height; ++row) {
    const CellBox first = in_tables({span.row + row, span.column, size.height, size.width});
    if (options_.gaussian) {
      std::copy_n(&gaussian.at(span.row + row + size.height / 2, span.column + size.width / 2), span.width,
                  hits);
    } else {
      sum_along_row(hits_, first, span.width, hits);
    }
    sum_along_row(sizes_, first, span.width, sizes);
    if (options_.minus_one_border) {
      sum_along_row(sizes_, with_border(first), span.width, outer);
      for (int i = 0; i < span.width; ++i) sizes[i] = 2 * sizes[i] - outer[i];
    }
    rank_row(hits, sizes, span.width, least_hit, factor, &ranks.at(row, 0));
  }
  return ranks;
}

}  // namespace roost
