#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "level/metadata.h"

namespace roost {

/// The thesis's metadata filter: two structures are alike if they have the same number of blocks of each
/// material, and their widths and heights differ by at most 0.1.
class MetadataFilter {
 public:
  /// True, and remembered, if nothing alike came before.
  bool admit(const Metadata& metadata);

 private:
  std::map<std::array<int, kMaterialCount>, std::vector<Point>> sizes_;
};

/// Heights are grouped, and counted in histograms, in steps of this many units.
inline constexpr double kHeightStep = 0.1;
int height_group(double height);

/// The thesis's height balancing. Neighbouring height groups are merged until each bucket has `least`
/// members, and every bucket above the mean size is cut down to it at random. Returns the indices that stay,
/// ascending.
std::vector<size_t> balance_heights(const std::vector<double>& heights, size_t least, uint64_t seed);

}  // namespace roost
