#pragma once

#include <array>
#include <cstdint>

#include "encoding/encoding.h"

namespace roost {

/// How often each pattern of block and no block occurs in windows of 3 rows and 4 columns. Ragged edges,
/// specks and blobs all show as patterns that real structures lack.
class PatternCounts {
 public:
  void add(const Labels& labels, Family family);

  /// The Jensen-Shannon divergence of the two distributions, without the empty window: from 0 to ln 2.
  [[nodiscard]] double divergence(const PatternCounts& other) const;

 private:
  std::array<uint64_t, 4096> counts_{};
};

}  // namespace roost
