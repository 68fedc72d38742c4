#pragma once

#include "encoding/encoding.h"

namespace roost {

/// An untrained network draws noise, which decodes to hundreds of blocks that take seconds to fall. More
/// objects than this are taken to fall.
inline constexpr size_t kMostObjectsTried = 200;

/// Whether there are blocks, and the fast test finds them standing.
bool is_standing_structure(const Objects& objects);

/// How much of a repaired structure is owed to the decoder, and not to the model. It is measured against the
/// confidence decoder at its defaults, which repairs nothing.
struct DecoderPart {
  /// Whether that plain decoding stands.
  bool plain_stands = false;
  /// The share of the blocks, of both decodings together, that the other lacks. A block may move by 0.11
  /// units.
  double changed = 1;
};

DecoderPart decoder_part(const Objects& repaired, const Tensor& tensor, const Encoding& encoding);

}  // namespace roost
