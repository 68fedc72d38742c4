#include "inference/model_format.h"

#include <zlib.h>

#include "core/text.h"
#include "inference/families.h"

namespace roost {

StoredFile read_stored(const Path& path, const MetadataCheck& check) {
  StoredFile file{read_checked_file(
      path, kMaxWeightBytes, kMaxSafetensorsHeaderBytes,
      [&](std::string_view start, size_t size) { parse_safetensors_header(start, size, check); })};
  file.header = parse_safetensors_header(file.bytes, file.bytes.size(), check);
  // Roost saves the architect in float16, and the other networks in float32. Whoever converts one keeps the
  // checksum of what it was before.
  const auto format = file.header.metadata.find("format");
  const std::string_view saved_as =
      format != file.header.metadata.end() && format->second == "roost-architect" ? "F16" : "F32";
  bool is_converted = false;
  uLong sum = 0;
  for (const auto& [name, tensor] : file.header.tensors) {
    const std::string_view type = kStoredTypes[tensor.type].name;
    is_converted = is_converted || (type.find('F') != std::string_view::npos && type != saved_as);
    sum = crc32_z(sum, reinterpret_cast<const Bytef*>(&file.bytes[tensor.begin]), tensor.end - tensor.begin);
  }
  if (const auto stored = file.header.metadata.extract("crc32");
      stored && !is_converted && stored.mapped() != fmt::format("{:08x}", sum))
    throw Error(
        "its checksum is wrong (after changing weights on purpose, remove 'crc32' from the metadata)");
  return file;
}

void with_format(const Path& path, const std::string& kind, int newest,
                 const std::function<void(const MetadataCheck&)>& read) {
  const auto check = [&](FileMetadata metadata) {
    const ModelFamily& found = family_of_file(path);
    if (metadata["format"] != "roost-" + kind && metadata["format"] == found.format)
      throw Error("{}: is {}; this needs {}", path.string(), found.noun,
                  kind == "checkpoint" ? "a checkpoint" : family_of_network(kind).noun);
    if (metadata["format"] != "roost-" + kind) throw Error("its metadata does not mark it as one");
    const double version = parse_number(metadata["format_version"]).value_or(0);
    if (version < 1) throw Error("it has no format version");
    if (version > newest)
      throw Error(
          "{}: the {} has format version {}, from a newer Roost; this one reads up to {}, so upgrade it",
          path.string(), kind, version, newest);
  };
  try {
    read(check);
  } catch (const std::exception& error) {
    const std::string cause = error.what();
    if (cause.starts_with(path.string() + ":")) throw;
    throw Error("{}: damaged, or not a Roost {}: {}; copy it again or choose another file", path.string(),
                kind, cause.substr(0, cause.find('\n')));
  }
}

Json metadata_json(const FileMetadata& metadata, const std::string& key) {
  if (!metadata.contains(key)) throw Error("its metadata has no '{}'", key);
  return parse_json(metadata.at(key), key);
}

Architecture stored_architecture(const FileMetadata& metadata) {
  return settings_from_json<Architecture>(metadata_json(metadata, "architecture"), "architecture");
}

}  // namespace roost
