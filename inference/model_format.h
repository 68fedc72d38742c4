#pragma once

#include "inference/architecture.h"
#include "inference/safetensors_header.h"

// What every reader of model files shares. It includes no LibTorch header.
namespace roost {

inline constexpr size_t kMaxWeightBytes = size_t{8} << 30U;

struct StoredFile {
  std::string bytes;
  SafetensorsHeader header;
};

/// Reads a safetensors file, if `check` accepts its metadata. If it has the checksum that Roost writes, that
/// is verified. Errors give the cause only.
StoredFile read_stored(const Path& path, const MetadataCheck& check);

/// Calls `read` with a check that a file is of `kind`, such as "model", and not newer than that version. Any
/// failure becomes an Error that names the file and its kind.
void with_format(const Path& path, const std::string& kind, int newest,
                 const std::function<void(const MetadataCheck&)>& read);

/// Throws if there is no such key, or no JSON there.
Json metadata_json(const FileMetadata& metadata, const std::string& key);
Architecture stored_architecture(const FileMetadata& metadata);

}  // namespace roost
