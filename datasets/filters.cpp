#include "datasets/filters.h"

#include <algorithm>
#include <cmath>

#include "core/random.h"

namespace roost {

bool MetadataFilter::admit(const Metadata& metadata) {
  constexpr double kMargin = 0.1 + 1e-9;
  std::vector<Point>& sizes = sizes_[metadata.by_material];
  const bool seen = std::any_of(sizes.begin(), sizes.end(), [&](Point size) {
    return std::abs(size.x - metadata.width()) <= kMargin && std::abs(size.y - metadata.height()) <= kMargin;
  });
  if (!seen) sizes.push_back({metadata.width(), metadata.height()});
  return !seen;
}

int height_group(double height) { return static_cast<int>(std::floor(height / kHeightStep + 0.5 + 1e-6)); }

std::vector<size_t> balance_heights(const std::vector<double>& heights, size_t least, uint64_t seed) {
  std::map<int, std::vector<size_t>> groups;
  for (size_t i = 0; i < heights.size(); ++i) groups[height_group(heights[i])].push_back(i);

  std::vector<std::vector<size_t>> buckets;
  size_t left = heights.size();
  for (const auto& [group, members] : groups) {
    // A remainder too small for a bucket of its own joins the last one.
    if (buckets.empty() || (buckets.back().size() >= least && left >= least)) buckets.emplace_back();
    buckets.back().insert(buckets.back().end(), members.begin(), members.end());
    left -= members.size();
  }

  std::vector<size_t> kept;
  Random random(seed);
  for (std::vector<size_t>& bucket : buckets) {
    random.shuffle(bucket);
    bucket.resize(std::min(bucket.size(), (heights.size() + buckets.size() - 1) / buckets.size()));
    kept.insert(kept.end(), bucket.begin(), bucket.end());
  }
  std::sort(kept.begin(), kept.end());
  return kept;
}

}  // namespace roost
