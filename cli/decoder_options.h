#pragma once

#include "cli/arguments.h"
#include "decoding/decoder.h"

namespace roost::cli {

Option effort_option();
StableOptions read_stable_options(const Arguments& arguments);

Options decoder_options();
/// Empty for the encoding's default.
std::string read_decoder(const Arguments& arguments);
DecodeOptions read_decode_options(const Arguments& arguments);

}  // namespace roost::cli
