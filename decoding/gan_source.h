#pragma once

#include <memory>
#include <string>

#include "decoding/decoder.h"
#include "decoding/source.h"
#include "encoding/sampler.h"

namespace roost {

/// A GAN with its decoder; an empty name is the default for its encoding. Of the wishes it knows only the
/// controls. Throws a UsageError if the decoder does not read the encoding.
std::unique_ptr<Source> gan_source(std::shared_ptr<const Sampler> sampler, std::string_view decoder = "",
                                   const DecodeOptions& options = {});

/// One decoded structure that aims at `controls`, or at nothing if the model cannot serve them.
Objects sample_structure(const Sampler& sampler, std::string_view decoder, const DecodeOptions& options,
                         const Controls& controls, uint64_t seed);

}  // namespace roost
