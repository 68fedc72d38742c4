#pragma once

#include "cli/arguments.h"
#include "core/shard.h"
#include "decoding/decoder.h"
#include "level/metadata.h"

// Groups of options that several commands share, each beside the function that reads it.
namespace roost::cli {

/// --jobs, --json, --quiet and --force.
Options run_options();
Option seed_option();

Option shard_option();
Shard read_shard(const Arguments& arguments);

Options control_options();
Controls read_controls(const Arguments& arguments);

/// For commands that draw levels into tensors. Without options, the result is the thesis's best.
Options encoding_options();
Encoding read_encoding(const Arguments& arguments);

/// For commands that read tensors.
Options tensor_options();
std::vector<Tensor> read_given_tensors(const Arguments& arguments, const Path& file);
/// What the options leave open comes from the folder's note, or else from the tensor's shape.
Encoding tensor_encoding(const Arguments& arguments, const Path& file, const Tensor& tensor);

Option effort_option();
StableOptions read_stable_options(const Arguments& arguments);

Options decoder_options();
/// Empty for the encoding's default.
std::string read_decoder(const Arguments& arguments);
DecodeOptions read_decode_options(const Arguments& arguments);

Option model_option();
/// The bundled model unless --model is given.
Path model_path(const Arguments& arguments);

}  // namespace roost::cli
