#pragma once

#include "decoding/picture.h"

namespace roost {

struct RectangleOptions {
  /// How many rectangles the search may try in one contour.
  int budget = 20000;
  /// How many of the search's tries are recorded.
  size_t path_length = 0;
};

/// The search keeps the first `kept` rectangles that it had, and adds one.
struct SearchStep {
  CellBox cells;
  size_t kept;
  /// It is part of the result, and not only a try.
  bool final;
};

struct RectangleDecoding {
  Objects objects;
  /// Contours that blocks cannot cover exactly, and those where the budget ran out first.
  /// Both get the largest blocks that fit inside them.
  int impossible = 0;
  int out_of_budget = 0;
  /// Empty unless `path_length` is set.
  std::vector<SearchStep> path;
};

/// Recursive Rectangle Decoding (the thesis's section 3.2.1): covers each contour of each material exactly.
RectangleDecoding decode_rectangles(const Picture& picture, Rasterisation rasterisation,
                                    const RectangleOptions& options = {});

}  // namespace roost
