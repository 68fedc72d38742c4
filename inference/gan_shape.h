#pragma once

#include <cstdint>

#include "encoding/encoding.h"
#include "inference/architecture.h"

// What follows from a GAN's settings. It includes no LibTorch header.
namespace roost {

struct NetworkShape {
  int64_t layers;
  int64_t height;
  int64_t width;
  /// How many layers before the last, which is the pigs', hold whole painted blocks; 0 in other encodings.
  int64_t block_layers;
};

NetworkShape network_shape(const Encoding& encoding);

/// Throws a UsageError if the sizes are out of range, or the output does not suit the encoding. Settles an
/// "auto" output.
Architecture settled_architecture(Architecture architecture, const Encoding& encoding);

/// Throws a UsageError unless both sides are multiples of these.
void require_multiples(const Architecture& architecture, const NetworkShape& shape, int64_t height,
                       int64_t width);

}  // namespace roost
