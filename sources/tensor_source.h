#pragma once

#include <memory>

#include "decoding/decoder.h"
#include "decoding/decoder_part.h"
#include "encoding/sampler.h"
#include "sources/source.h"

namespace roost {
namespace sources {

/// The `working` of a structure that was decoded from a tensor.
struct Decoding {
  Tensor tensor;
  std::optional<double> overlap;
  /// Only if the decoder repairs.
  std::optional<DecoderPart> decoder_part;
};

/// A model that draws tensors, with its decoder; an empty name is the default for its encoding. Of the
/// request it knows only the controls. Throws a UsageError if the decoder does not read the encoding.
std::unique_ptr<Source> tensor_source(std::shared_ptr<const Sampler> sampler, std::string_view decoder = "",
                                      const DecodeOptions& options = {});

}  // namespace sources

/// One decoded structure that aims at `controls`, or at nothing if the model cannot serve them.
Objects sample_structure(const Sampler& sampler, std::string_view decoder, const DecodeOptions& options,
                         const Controls& controls, uint64_t seed);

}  // namespace roost
