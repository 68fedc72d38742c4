#pragma once

#include <torch/types.h>

#include <map>
#include <string>

#include "core/files.h"
#include "inference/model_format.h"

namespace roost {

/// The contents of a safetensors file: plain numbers and text, so loading one runs no code.
struct TensorFile {
  std::map<std::string, torch::Tensor> tensors;
  std::map<std::string, std::string> metadata;
};

/// Tensors of float32, int64 or uint8, on any device. The file is on the disk, whole, when this returns.
void write_safetensors(const Path& path, const TensorFile& file);

/// Also reads float16 and bfloat16. The tensors are on the CPU. If the file has the checksum that Roost
/// writes, that is verified. Errors give the cause only; callers add the file's name.
TensorFile read_safetensors(const Path& path);

/// The same, if `check` accepts the metadata.
TensorFile read_checked_safetensors(const Path& path, const MetadataCheck& check);

}  // namespace roost
