#include "encoding/silhouette.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <utility>

#include "core/random.h"
#include "core/vectorise.h"

namespace roost {
namespace {

/// The sorted (row, column) of every 0.07 cell that a block covers, on a canvas without edges.
std::vector<std::pair<int, int>> covered_cells(const Objects& objects) {
  const Raster raster;
  std::vector<std::pair<int, int>> cells;
  for (Object block : objects) {
    if (block.kind() != Kind::Block) continue;
    // Whole cells bring the block to the middle of the canvas without changing which dots it covers.
    const auto right = static_cast<int>(std::lround(block.x / raster.cell_width));
    const auto up = static_cast<int>(std::lround(block.y / raster.cell_height));
    block.x -= right * raster.cell_width;
    block.y -= up * raster.cell_height;
    for_each_dot(raster, block, [&](int row, int column) { cells.emplace_back(row - up, column + right); });
  }
  std::sort(cells.begin(), cells.end());
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

double over_union(size_t shared, size_t a, size_t b) {
  return a + b == 0 ? 1 : static_cast<double>(shared) / static_cast<double>(a + b - shared);
}

ROOST_VECTORISED size_t count_shared_bits(const uint64_t* a, const uint64_t* b, size_t words) {
  size_t shared = 0;
  for (size_t i = 0; i < words; ++i) shared += static_cast<size_t>(std::popcount(a[i] & b[i]));
  return shared;
}

}  // namespace

Silhouette::Silhouette(const Objects& objects, const Raster& raster)
    : words_((static_cast<size_t>(raster.width) * raster.height + 63) / 64) {
  for (const Object& object : objects) {
    if (object.kind() != Kind::Block) continue;
    for_each_dot(raster, object,
                 [&](int row, int column) { set(static_cast<size_t>(row) * raster.width + column); });
  }
}

Silhouette::Silhouette(const Labels& labels, Family family) : words_((labels.cells.size() + 63) / 64) {
  const uint8_t pig = pig_label(family);
  for (size_t i = 0; i < labels.cells.size(); ++i) {
    if (labels.cells[i] != 0 && labels.cells[i] != pig) set(i);
  }
}

void Silhouette::set(size_t cell) {
  const uint64_t bit = uint64_t{1} << (cell % 64);
  cells_ += (words_[cell / 64] & bit) == 0 ? 1 : 0;
  words_[cell / 64] |= bit;
}

uint64_t Silhouette::hash() const {
  uint64_t hash = 0;
  for (const uint64_t word : words_) hash = mix_hash(hash, word);
  return hash;
}

double Silhouette::overlap(const Silhouette& other) const {
  if (words_.size() != other.words_.size())
    throw Error("silhouettes on different canvases cannot be compared");
  return over_union(count_shared_bits(words_.data(), other.words_.data(), words_.size()),
                    static_cast<size_t>(cells_), static_cast<size_t>(other.cells_));
}

double silhouette_overlap(const Objects& a, const Objects& b) {
  const auto first = covered_cells(a);
  const auto second = covered_cells(b);
  std::vector<std::pair<int, int>> shared;
  std::set_intersection(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(shared));
  return over_union(shared.size(), first.size(), second.size());
}

}  // namespace roost
