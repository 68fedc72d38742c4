#pragma once

#include "cli/arguments.h"
#include "encoding/encoding.h"

namespace roost::cli {

/// For commands that draw levels into tensors. Without options, the result is the thesis's best.
Options encoding_options();
Encoding read_encoding(const Arguments& arguments);

/// For commands that read tensors.
Options tensor_options();
std::vector<Tensor> read_given_tensors(const Arguments& arguments, const Path& file);
/// What the options leave open comes from the folder's note, or else from the tensor's shape.
Encoding tensor_encoding(const Arguments& arguments, const Path& file, const Tensor& tensor);

}  // namespace roost::cli
