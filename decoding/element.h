#pragma once

#include "encoding/encoding.h"

namespace roost {

struct ElementOptions {
  /// The clipping threshold, from 0 to 1: weaker cells are air. Negative leaves it to `flatten`.
  double threshold = -1;
  /// Of elements that overlap by more than the raster can explain, keeps only the strongest.
  bool suppress = true;
};

/// Decodes the one-element and one-hot forms: each marked cell becomes an object centred on it.
Objects decode_elements(const Tensor& tensor, const Encoding& encoding, const ElementOptions& options = {});

}  // namespace roost
