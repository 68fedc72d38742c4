#include "decoding/rectangles/contours.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>
#include <set>

namespace roost::rectangles {
namespace {

cv::Mat cells_labelled(const Labels& labels, uint8_t label) {
  return cv::Mat(labels.cells).reshape(1, labels.height) == label;
}

/// Border following runs through the centres of cells. At twice the size, each of its corners shows on which
/// side of a cell the edge lies.
void find_edges(const cv::Mat& mask, Region& region) {
  cv::Mat doubled;
  cv::resize(mask, doubled, {}, 2, 2, cv::INTER_NEAREST);
  std::vector<std::vector<cv::Point>> contours;
  cv::findContours(doubled, contours, cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE);
  std::set<int> rows;
  std::set<int> columns;
  for (const std::vector<cv::Point>& contour : contours) {
    for (const cv::Point& corner : contour) {
      rows.insert((corner.y + 1) / 2);
      columns.insert((corner.x + 1) / 2);
    }
  }
  region.rows.assign(rows.begin(), rows.end());
  region.columns.assign(columns.begin(), columns.end());
}

}  // namespace

std::vector<Region> find_regions(const Labels& labels, uint8_t label) {
  cv::Mat numbers;
  cv::Mat boxes;
  cv::Mat centres;
  const int count =
      cv::connectedComponentsWithStats(cells_labelled(labels, label), numbers, boxes, centres, 4);
  std::vector<Region> regions;
  for (int number = 1; number < count; ++number) {
    const int* box = boxes.ptr<int>(number);
    const cv::Rect place(box[cv::CC_STAT_LEFT], box[cv::CC_STAT_TOP], box[cv::CC_STAT_WIDTH],
                         box[cv::CC_STAT_HEIGHT]);
    const cv::Mat mask = (numbers(place) == number) / 255;
    Region region{{place.y, place.x, place.height, place.width}, {place.height, place.width}, {}, {}};
    std::copy(mask.begin<uint8_t>(), mask.end<uint8_t>(), region.mask.cells.begin());
    find_edges(mask, region);
    regions.push_back(std::move(region));
  }
  return regions;
}

bool is_filled(const Labels& mask, const CellBox& cells) {
  if (cells.row + cells.height > mask.height || cells.column + cells.width > mask.width) return false;
  for (int row = cells.row; row < cells.row + cells.height; ++row) {
    const uint8_t* first = &mask.at(row, cells.column);
    if (std::find(first, first + cells.width, 0) != first + cells.width) return false;
  }
  return true;
}

std::vector<CellBox> rectangles_at(const Region& region, const Labels& mask, int row, int column,
                                   Stacking& stacking) {
  std::vector<CellBox> singles;
  for (const Pick& block : stacking.blocks()) {
    const CellBox cells{row, column, block.cells.height, block.cells.width};
    if (is_filled(mask, cells)) singles.push_back(cells);
  }
  std::vector<CellBox> stacks;
  for (auto bottom = std::upper_bound(region.rows.begin(), region.rows.end(), row);
       bottom != region.rows.end(); ++bottom) {
    if (!is_filled(mask, {row, column, *bottom - row, 1})) break;
    for (auto right = std::upper_bound(region.columns.begin(), region.columns.end(), column);
         right != region.columns.end(); ++right) {
      const CellBox cells{row, column, *bottom - row, *right - column};
      if (!is_filled(mask, cells)) break;
      const bool single = std::find(singles.begin(), singles.end(), cells) != singles.end();
      if (!single && stacking.can_fill(cells.height, cells.width)) stacks.push_back(cells);
    }
  }
  std::stable_sort(stacks.begin(), stacks.end(), [](const CellBox& a, const CellBox& b) {
    return a.height * a.width > b.height * b.width;
  });
  const auto others = std::stable_partition(singles.begin(), singles.end(), [&](const CellBox& cells) {
    return std::binary_search(region.rows.begin(), region.rows.end(), row + cells.height) &&
           std::binary_search(region.columns.begin(), region.columns.end(), column + cells.width);
  });
  singles.insert(others, stacks.begin(), stacks.end());
  return singles;
}

std::vector<Pick> erode_pigs(const Picture& picture) {
  const Labels disc = pig_disc(picture.raster);
  const cv::Mat whole = cv::Mat(disc.cells).reshape(1, disc.height);
  // A pig that was drawn by dots or by a GAN can be a cell short each way.
  const auto shorter = [](int side) { return side > 3 ? side - 2 : side; };
  const cv::Mat smaller =
      cv::getStructuringElement(cv::MORPH_RECT, {shorter(disc.width), shorter(disc.height)});
  const cv::Mat painted = cells_labelled(picture.labels, pig_label(picture.family));
  std::vector<Pick> pigs;
  for (const cv::Mat& element : {whole, smaller}) {
    cv::Mat eroded;
    cv::erode(painted, eroded, element, {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
    std::vector<cv::Point> centres;
    cv::findNonZero(eroded, centres);
    for (const cv::Point& centre : centres) {
      const CellBox cells{centre.y - disc.height / 2, centre.x - disc.width / 2, disc.height, disc.width};
      const CellBox core{centre.y - smaller.rows / 2, centre.x - smaller.cols / 2, smaller.rows,
                         smaller.cols};
      if (std::none_of(pigs.begin(), pigs.end(), [&](const Pick& pig) { return pig.cells.overlaps(core); })) {
        pigs.push_back({Pick::kPig, cells});
        check_pick_count(pigs.size());
      }
    }
  }
  return pigs;
}

}  // namespace roost::rectangles
