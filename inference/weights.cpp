#include "inference/weights.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace roost::inference {
namespace {

float from_half(uint16_t half) {
  const unsigned rest = half & 0x7FFFU;
  const float size = rest >= 0x7C00U ? (rest == 0x7C00U ? INFINITY : NAN)
                     : rest < 0x400U ? static_cast<float>(rest) * 0x1p-24F
                                     : std::bit_cast<float>((rest << 13U) + ((127U - 15U) << 23U));
  return std::bit_cast<float>(std::bit_cast<uint32_t>(size) | (half & 0x8000U) << 16U);
}

template <class Stored, class Convert>
void fill_from(const char* bytes, std::vector<float>& values, const Convert& convert) {
  for (float& value : values) {
    Stored stored;
    std::memcpy(&stored, std::exchange(bytes, bytes + sizeof stored), sizeof stored);
    value = static_cast<float>(convert(stored));
  }
}

}  // namespace

Architecture Weights::architecture(double squares) const {
  Architecture sizes = architecture();
  if (squares * sizes.channels * sizes.channels * sizes.layers > static_cast<double>(size()))
    throw Error("it has too few weights for its architecture");
  return sizes;
}

std::vector<std::string> Weights::names(const std::string& key, size_t most) const {
  std::vector<std::string> all = record(key).at("names");
  if (all.size() > most) throw Error("it has too many {}", key);
  return all;
}

int64_t Weights::size() const {
  size_t count = 0;
  for (const auto& [name, tensor] : file_.header.tensors)
    count += (tensor.end - tensor.begin) / kStoredTypes[tensor.type].bytes;
  return static_cast<int64_t>(count);
}

std::vector<float> Weights::values(const std::string& name, const std::vector<int64_t>& shape) const {
  const auto found = file_.header.tensors.find(name);
  if (found == file_.header.tensors.end() || found->second.shape != shape ||
      found->second.end == found->second.begin)
    throw Error("the tensor '{}' is missing or has the wrong shape", name);
  const StoredTensor& tensor = found->second;
  const StoredType& type = kStoredTypes[tensor.type];
  std::vector<float> all((tensor.end - tensor.begin) / type.bytes);
  const char* bytes = &file_.bytes[tensor.begin];
  if (type.name == "F32") fill_from<float>(bytes, all, std::identity());
  if (type.name == "I64") fill_from<int64_t>(bytes, all, std::identity());
  if (type.name == "U8") fill_from<uint8_t>(bytes, all, std::identity());
  if (type.name == "F16") fill_from<uint16_t>(bytes, all, [](uint16_t half) { return from_half(half); });
  if (type.name == "BF16")
    fill_from<uint16_t>(bytes, all, [](uint32_t half) { return std::bit_cast<float>(half << 16U); });
  return all;
}

Matrix Weights::matrix(const std::string& name, const std::vector<int64_t>& shape) const {
  Matrix result;
  result.values = values(name, shape);
  result.rows = static_cast<int>(shape[0]);
  result.columns = static_cast<int>(result.values.size() / shape[0]);
  return result;
}

Linear Weights::linear(const std::string& weight, const std::string& bias, int outputs, int inputs) const {
  return {matrix(weight, {outputs, inputs}),
          bias.empty() ? std::vector<float>() : matrix(bias, {outputs}).values};
}

Linear Weights::convolution(const std::string& weight, const std::string& bias, int outputs, int inputs,
                            int side) const {
  const Matrix stored = matrix(weight, {outputs, inputs, side, side});
  Matrix by_tap = stored;
  const int taps = side * side;
  for (int out = 0; out < outputs; ++out) {
    for (int i = 0; i < stored.columns; ++i) by_tap[out][i % taps * inputs + i / taps] = stored[out][i];
  }
  return {by_tap, matrix(bias, {outputs}).values};
}

std::vector<Condition> Weights::conditions() const {
  const auto found = file_.header.tensors.find("conditions");
  const std::vector<int64_t> shape =
      found == file_.header.tensors.end() ? std::vector<int64_t>() : found->second.shape;
  const Matrix rows =
      shape.size() == 2 && shape[0] > 0 && shape[1] == 4 ? matrix("conditions", shape) : Matrix();
  if (rows.rows == 0 || !std::ranges::all_of(rows.values, [](float value) { return std::isfinite(value); }))
    throw Error("it has no table of conditions");
  std::vector<Condition> table(rows.rows);
  std::memcpy(table.data(), rows[0], table.size() * sizeof(Condition));
  return table;
}

}  // namespace roost::inference
