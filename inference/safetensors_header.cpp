#include "inference/safetensors_header.h"

#include <cstring>
#include <fstream>

#include "core/table.h"

namespace roost {
namespace {

StoredTensor stored_tensor(const Json& entry, size_t data_start, size_t size) {
  const StoredType& type = find_named(kStoredTypes, entry.at("dtype").get<std::string>(), "tensor type");
  const auto count = [](const Json& number) {
    if (!number.is_number_unsigned() || number.get<uint64_t>() > INT64_MAX)
      throw Error("a tensor's shape or place is damaged");
    return number.get<int64_t>();
  };
  StoredTensor tensor{static_cast<size_t>(&type - kStoredTypes.data()),
                      {},
                      data_start + count(entry.at("data_offsets").at(0)),
                      data_start + count(entry.at("data_offsets").at(1))};
  auto bytes = static_cast<double>(type.bytes);
  for (const Json& side : entry.at("shape"))
    bytes *= static_cast<double>(tensor.shape.emplace_back(count(side)));
  if (tensor.end > size) throw Error("the file is cut off");
  if (tensor.begin > tensor.end || bytes != static_cast<double>(tensor.end - tensor.begin))
    throw Error("a tensor's size and shape disagree");
  return tensor;
}

}  // namespace

SafetensorsHeader parse_safetensors_header(std::string_view bytes, size_t size, const MetadataCheck& check) {
  uint64_t length = 0;
  if (bytes.size() <= sizeof length || bytes[sizeof length] != '{') throw Error("it is no safetensors file");
  std::memcpy(&length, bytes.data(), sizeof length);
  if (length > kMaxJsonBytes)
    throw Error("its header is larger than the limit of {} MiB", kMaxJsonBytes >> 20U);
  const size_t data_start = sizeof length + length;
  if (data_start > bytes.size()) throw Error("the file is cut off");

  const Json json = parse_json(bytes.substr(sizeof length, length), "its header");
  SafetensorsHeader header;
  try {
    if (json.contains("__metadata__")) json["__metadata__"].get_to(header.metadata);
    if (check) check(header.metadata);
    size_t claimed = data_start;
    for (const auto& [name, entry] : json.items()) {
      if (name == "__metadata__") continue;
      const StoredTensor& tensor = header.tensors[name] = stored_tensor(entry, data_start, size);
      claimed += tensor.end - tensor.begin;
      if (claimed > size) throw Error("its tensors overlap");
    }
  } catch (const Json::exception& error) {
    throw Error("its header is faulty ({})", cause_of(error));
  }
  return header;
}

FileMetadata stored_metadata(const Path& path) {
  std::ifstream file(is_stream(path) ? Path() : path, std::ios::binary);
  std::string bytes(sizeof(uint64_t), '\0');
  uint64_t length = 0;
  if (file.read(bytes.data(), sizeof length)) std::memcpy(&length, bytes.data(), sizeof length);
  bytes.resize(length <= kMaxJsonBytes ? length : 0);
  try {
    file.read(bytes.data(), std::ssize(bytes));
    return parse_json(bytes, "").at("__metadata__").get<FileMetadata>();
  } catch (const std::exception&) {
    return {};
  }
}

std::string stored_format(const Path& path) { return stored_metadata(path)["format"]; }

}  // namespace roost
