#include "decoding/selection.h"

#include <algorithm>

#include "core/error.h"
#include "core/vectorise.h"
#include "level/xml.h"

namespace roost {
namespace {

ROOST_VECTORISED int32_t highest(const int32_t* ranks, int count) {
  int32_t best = 0;
  for (int i = 0; i < count; ++i) best = std::max(best, ranks[i]);
  return best;
}

}  // namespace

void check_pick_count(size_t count) {
  if (count > kMaxLevelObjects)
    throw Error(
        "the tensor holds more than the limit of {} blocks and pigs; check its encoding and cell size",
        kMaxLevelObjects);
}

void Selection::add(int shape, const CellBox& size, const CellBox& corners, Grid<int32_t> ranks) {
  layers_.push_back({shape, size, corners, std::move(ranks)});
  const Grid<int32_t>& added = layers_.back().ranks;
  for (int row = 0; row < added.height && added.width > 0; ++row) {
    enqueue(highest(&added.at(row, 0), added.width), static_cast<int>(layers_.size()) - 1, row);
  }
}

std::vector<Pick> Selection::run() {
  std::vector<Pick> picks;
  while (!queue_.empty()) {
    const auto [rank, minus_layer, minus_row] = queue_.top();
    queue_.pop();
    const Layer& layer = layers_[-minus_layer];
    const int32_t* ranks = &layer.ranks.at(-minus_row, 0);
    if (highest(ranks, layer.ranks.width) == rank) {
      const auto column = static_cast<int>(std::find(ranks, ranks + layer.ranks.width, rank) - ranks);
      picks.push_back({layer.shape,
                       {layer.corners.row - minus_row, layer.corners.column + column, layer.size.height,
                        layer.size.width}});
      exclude(picks.back().cells);
      check_pick_count(picks.size());
    }
    enqueue(highest(ranks, layer.ranks.width), -minus_layer, -minus_row);
  }
  return picks;
}

void Selection::enqueue(int32_t rank, int layer, int row) {
  if (rank > 0) queue_.emplace(rank, -layer, -row);
}

void Selection::exclude(const CellBox& taken) {
  for (Layer& layer : layers_) {
    const int row = taken.row - layer.corners.row;
    const int column = taken.column - layer.corners.column;
    const int left = std::max(column - layer.size.width + 1, 0);
    const int count = std::min(column + taken.width, layer.ranks.width) - left;
    const int end = count > 0 ? std::min(row + taken.height, layer.ranks.height) : 0;
    for (int r = std::max(row - layer.size.height + 1, 0); r < end; ++r)
      std::fill_n(&layer.ranks.at(r, left), count, 0);
  }
}

}  // namespace roost
