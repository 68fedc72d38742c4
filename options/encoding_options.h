#pragma once

#include "jobs/parts/tensor_input.h"
#include "options/arguments.h"

namespace roost::options {

/// For commands that draw levels into tensors. Without options, the result is the thesis's best.
Options encoding_options();
Encoding read_encoding(const Arguments& arguments);

/// For commands that read tensors.
Options tensor_options();
jobs::TensorHints read_tensor_hints(const Arguments& arguments);

inline std::vector<Tensor> read_given_tensors(const Arguments& arguments, const Path& file) {
  return read_tensor_hints(arguments).read(file);
}
inline Encoding tensor_encoding(const Arguments& arguments, const Path& file, const Tensor& tensor) {
  return read_tensor_hints(arguments).encoding_of(file, tensor);
}

}  // namespace roost::options
