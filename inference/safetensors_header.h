#pragma once

// Includes no LibTorch header, so that it can be fuzzed.

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/json.h"

namespace roost {

using FileMetadata = std::map<std::string, std::string>;

/// May throw to refuse a file before its tensors are looked at.
using MetadataCheck = std::function<void(const FileMetadata&)>;

struct StoredType {
  std::string_view name;
  size_t bytes;
};
inline constexpr std::array<StoredType, 5> kStoredTypes = {
    {{"F32", 4}, {"I64", 8}, {"U8", 1}, {"F16", 2}, {"BF16", 2}}};

struct StoredTensor {
  /// An index in kStoredTypes.
  size_t type;
  std::vector<int64_t> shape;
  /// From the start of the file.
  size_t begin;
  size_t end;
};

struct SafetensorsHeader {
  FileMetadata metadata;
  std::map<std::string, StoredTensor> tensors;
};

/// With its length, which comes first.
inline constexpr size_t kMaxSafetensorsHeaderBytes = sizeof(uint64_t) + kMaxJsonBytes;

/// From the first `bytes` of a file of `size`. Every tensor lies within the file, and has the bytes that its
/// shape needs. Errors give the cause only.
SafetensorsHeader parse_safetensors_header(std::string_view bytes, size_t size,
                                           const MetadataCheck& check = {});

/// Reads only the start of the file. Empty if it has none, or cannot be read.
FileMetadata stored_metadata(const Path& path);

/// The "format" in a file's metadata; empty if it has none, or cannot be read.
std::string stored_format(const Path& path);

}  // namespace roost
