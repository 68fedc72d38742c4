#pragma once

#include <optional>
#include <vector>

#include "encoding/encoding.h"

namespace roost {

/// What a model would score if it drew its training tensors perfectly. Only the plain decoder is used.
struct Ceiling {
  /// The share of the decodings that stand, by the fast test.
  double stands = 0;
  /// The decodings from other structures that were never encoded. None if there are too few.
  std::optional<double> told_apart;
};

/// From at most 600 evenly spread structures. Those that do not fit the canvas are left out.
Ceiling ceiling_of(const std::vector<Objects>& structures, const Encoding& encoding, int jobs);

}  // namespace roost
