#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "decoding/confidence.h"
#include "decoding/element.h"
#include "decoding/rectangles.h"
#include "decoding/stable.h"

namespace roost {

struct DecodeOptions {
  ConfidenceOptions confidence;
  StableOptions stable;
  RectangleOptions rectangles;
  ElementOptions element;
};

struct Decoded {
  /// On the canvas's own axes: x = 0 is its middle.
  Objects objects;
  /// Intersection over union of the blocks' silhouette and the tensor's block cells, on the tensor's raster.
  /// The element encodings paint no silhouette, and have none.
  std::optional<double> overlap;
  /// What fell short, in words; usually empty.
  std::string note;
};

struct Decoder {
  std::string_view name;
  /// It reads the element family, and no other; or else the families that paint whole blocks.
  bool for_elements;
  Decoded (*run)(const Tensor& tensor, const Encoding& encoding, const DecodeOptions& options);
};

const std::vector<Decoder>& decoders();

/// The decoder of that name; an empty name gives the default for the encoding. Throws a UsageError with the
/// valid choices if there is none, or it does not read this encoding.
const Decoder& find_decoder(std::string_view name, const Encoding& encoding);

/// The decoder that reads what was drawn, and repairs nothing.
std::string_view plain_decoder(const Encoding& encoding);

/// Deterministic and thread-safe.
Decoded decode(const Tensor& tensor, const Encoding& encoding, std::string_view decoder = "",
               const DecodeOptions& options = {});

}  // namespace roost
