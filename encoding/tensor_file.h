#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/files.h"
#include "encoding/encoding.h"

namespace roost {

inline constexpr size_t kMaxTensorBytes = size_t{2} << 30U;

/// The tensors of a .npy file. It may have a batch axis, put the layers first, lack the axis of a single
/// layer, and run from 0 to 1 (or, as bytes, to 255). If `layers` is not 0, the tensors must have that many.
std::vector<Tensor> parse_tensors(std::string_view bytes, int layers = 0);
/// The same for an array in C order.
std::vector<Tensor> to_tensors(const std::vector<size_t>& shape, std::vector<float> values, bool are_bytes,
                               int layers = 0);
std::vector<Tensor> read_tensors(const Path& path, int layers = 0);

/// How an array holds its tensors. What is not given is told from the bulk of the values.
struct TensorReading {
  int layers = 0;
  /// The value of a cell that is certainly so: 1 or 255 if the values run from 0, and 0 if they run from -1
  /// to 1.
  std::optional<int> top = std::nullopt;
  std::optional<bool> air_is_last = std::nullopt;
};
/// `assumed` gets in words whatever was found to differ from Roost's own form.
std::vector<Tensor> to_tensors(const std::vector<size_t>& shape, std::vector<float> values, bool are_bytes,
                               const TensorReading& reading, std::vector<std::string>& assumed);
/// `reading` with what it leaves open told from this array, so that further ones are read alike.
TensorReading settled_reading(const std::vector<size_t>& shape, const std::vector<float>& values,
                              bool are_bytes, TensorReading reading);
std::vector<Tensor> read_tensors(const Path& path, const TensorReading& reading,
                                 std::vector<std::string>& assumed);

/// float32, height × width × layers.
std::string to_npy(const Tensor& tensor);
void write_tensor(const Path& path, const Tensor& tensor);

/// A .npy file does not say how it is encoded, so this goes by the tensor's shape. Where several layer forms
/// fit, one that starts the file's name wins, then one of the `preferred` family, then a visual one.
Encoding guess_encoding(const Tensor& tensor, std::string_view file_name = "",
                        std::optional<Family> preferred = std::nullopt);

/// Where guessing would go wrong, a folder of tensors gets a file of this name that holds their encoding.
inline constexpr std::string_view kEncodingNote = "encoding.json";

/// Writes that file if it is needed or exists. Throws if it exists with another encoding and `force` is off.
void write_encoding_note(const Path& folder, const Encoding& encoding, bool force);
std::optional<Encoding> read_encoding_note(const Path& folder);

}  // namespace roost
