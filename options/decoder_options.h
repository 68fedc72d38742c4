#pragma once

#include "decoding/decoder.h"
#include "options/arguments.h"

namespace roost::options {

Option effort_option();
StableOptions read_stable_options(const Arguments& arguments);

Option sketch_width_option();
double read_sketch_width(const Arguments& arguments);

Options decoder_options();
/// Empty for the encoding's default.
std::string read_decoder(const Arguments& arguments);
DecodeOptions read_decode_options(const Arguments& arguments);

}  // namespace roost::options
