#include "models/safetensors.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "core/json.h"

namespace roost {
namespace {

/// In the order of kStoredTypes.
constexpr std::array<torch::ScalarType, kStoredTypes.size()> kTorchTypes = {
    torch::kFloat, torch::kLong, torch::kByte, torch::kHalf, torch::kBFloat16};

std::string_view stored_name(torch::ScalarType type) {
  const auto* found = std::ranges::find(kTorchTypes, type);
  if (found == kTorchTypes.end()) throw Error("tensors of type {} cannot be stored", c10::toString(type));
  return kStoredTypes[static_cast<size_t>(found - kTorchTypes.begin())].name;
}

/// Over the tensors in the order of their names, so it outlives a tool that stores them in another order.
std::string checksum_of(const std::map<std::string, torch::Tensor>& tensors) {
  uLong sum = 0;
  for (const auto& [name, tensor] : tensors) {
    if (tensor.numel() > 0) sum = crc32_z(sum, static_cast<const Bytef*>(tensor.data_ptr()), tensor.nbytes());
  }
  return fmt::format("{:08x}", sum);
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

TensorFile read_safetensors(const Path& path) { return read_checked_safetensors(path, {}); }

TensorFile read_checked_safetensors(const Path& path, const MetadataCheck& check) {
  const auto [bytes, header] = read_stored(path, check);
  TensorFile file{{}, header.metadata};
  for (const auto& [name, stored] : header.tensors) {
    const torch::Tensor& tensor = file.tensors[name] = torch::empty(stored.shape, kTorchTypes[stored.type]);
    if (stored.end > stored.begin)
      std::memcpy(tensor.data_ptr(), &bytes[stored.begin], stored.end - stored.begin);
  }
  return file;
}

}  // namespace roost
