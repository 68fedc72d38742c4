#include "models/safetensors.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "core/json.h"
#include "core/table.h"

namespace roost {
namespace {

struct StoredType {
  std::string_view name;
  torch::ScalarType type;
};
constexpr std::array<StoredType, 5> kStoredTypes = {{{"F32", torch::kFloat},
                                                     {"I64", torch::kLong},
                                                     {"U8", torch::kByte},
                                                     {"F16", torch::kHalf},
                                                     {"BF16", torch::kBFloat16}}};

std::string_view stored_name(torch::ScalarType type) {
  for (const StoredType& stored : kStoredTypes) {
    if (stored.type == type) return stored.name;
  }
  throw Error("tensors of type {} cannot be stored", c10::toString(type));
}

/// Over the tensors in the order of their names, so it outlives a tool that stores them in another order.
std::string checksum_of(const std::map<std::string, torch::Tensor>& tensors) {
  uLong sum = 0;
  for (const auto& [name, tensor] : tensors) {
    if (tensor.numel() > 0) sum = crc32_z(sum, static_cast<const Bytef*>(tensor.data_ptr()), tensor.nbytes());
  }
  return fmt::format("{:08x}", sum);
}

torch::Tensor read_stored(const Json& entry, std::string_view data) {
  const torch::ScalarType type =
      find_named(kStoredTypes, entry.at("dtype").get<std::string>(), "tensor type").type;
  const auto shape = entry.at("shape").get<std::vector<int64_t>>();
  const auto [begin, end] = entry.at("data_offsets").get<std::array<size_t, 2>>();
  auto bytes = static_cast<double>(c10::elementSize(type));
  for (const int64_t side : shape) bytes *= static_cast<double>(side);
  if (end > data.size()) throw Error("the file is cut off");
  if (begin > end || bytes != static_cast<double>(end - begin))
    throw Error("a tensor's size and shape disagree");
  torch::Tensor tensor = torch::empty(shape, type);
  if (end > begin) std::memcpy(tensor.data_ptr(), data.data() + begin, end - begin);
  return tensor;
}

}  // namespace

void write_safetensors(const Path& path, const TensorFile& file) {
  std::map<std::string, torch::Tensor> tensors;
  Json header = {{"__metadata__", file.metadata}};
  size_t offset = 0;
  for (const auto& [name, tensor] : file.tensors) {
    tensors[name] = tensor.detach().cpu().contiguous();
    header[name] = {{"dtype", stored_name(tensor.scalar_type())},
                    {"shape", tensor.sizes().vec()},
                    {"data_offsets", {offset, offset + tensor.nbytes()}}};
    offset += tensor.nbytes();
  }
  header["__metadata__"]["crc32"] = checksum_of(tensors);
  std::string text = header.dump(-1, ' ', false, Json::error_handler_t::replace);
  text.append((8 - text.size() % 8) % 8, ' ');
  const uint64_t length = text.size();

  AtomicFile out(path);
  out.write({reinterpret_cast<const char*>(&length), sizeof length});
  out.write(text);
  for (const auto& [name, tensor] : tensors)
    out.write({static_cast<const char*>(tensor.data_ptr()), tensor.nbytes()});
  out.commit(true);
}

TensorFile read_safetensors(const Path& path) {
  const std::string bytes = read_file(path, kMaxWeightBytes);
  uint64_t length = 0;
  if (bytes.size() <= sizeof length || bytes[sizeof length] != '{') throw Error("it is no safetensors file");
  std::memcpy(&length, bytes.data(), sizeof length);
  if (length > bytes.size() - sizeof length) throw Error("the file is cut off");
  const Json header = parse_json(std::string_view(bytes).substr(sizeof length, length), "its header");
  const std::string_view data = std::string_view(bytes).substr(sizeof length + length);

  TensorFile file;
  size_t unpacked = 0;
  for (const auto& entry : header.items()) {
    if (entry.key() == "__metadata__") {
      entry.value().get_to(file.metadata);
      continue;
    }
    unpacked += (file.tensors[entry.key()] = read_stored(entry.value(), data)).nbytes();
    if (unpacked > data.size()) throw Error("its tensors overlap");
  }
  if (const auto sum = file.metadata.extract("crc32"); sum && sum.mapped() != checksum_of(file.tensors)) {
    throw Error("its checksum is wrong");
  }
  return file;
}

}  // namespace roost
