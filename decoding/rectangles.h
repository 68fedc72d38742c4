#pragma once

#include "decoding/picture.h"

namespace roost {

struct RectangleOptions {
  /// How many rectangles the search may try in one contour.
  int budget = 20000;
};

struct RectangleDecoding {
  Objects objects;
  /// Contours that blocks cannot cover exactly, and those where the budget ran out first.
  /// Both get the largest blocks that fit inside them.
  int impossible = 0;
  int out_of_budget = 0;
};

/// Recursive Rectangle Decoding (the thesis's section 3.2.1): covers each contour of each material exactly.
RectangleDecoding decode_rectangles(const Picture& picture, Rasterisation rasterisation,
                                    const RectangleOptions& options = {});

}  // namespace roost
