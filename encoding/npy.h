#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace roost {

/// An array in NumPy's .npy format. It views bytes that the caller keeps alive.
struct NpyArray {
  /// NumPy's kind: 'f', 'i', 'u', 'b', 'S' or 'U'.
  char kind = 'f';
  size_t item_bytes = 4;
  bool big_endian = false;
  bool fortran_order = false;
  std::vector<size_t> shape;
  std::string_view data;

  [[nodiscard]] size_t count() const { return data.size() / item_bytes; }
  /// All values in C order. Throws for an array of text.
  template <class T>
  [[nodiscard]] std::vector<T> numbers() const;
  /// All items of an array of strings, as UTF-8. Throws for any other.
  [[nodiscard]] std::vector<std::string> strings() const;
};

/// Accepts floats of 16 to 64 bits, integers, booleans and strings, in either byte and axis order.
/// It never unpickles. Throws if the bytes are anything else, or cut off.
NpyArray parse_npy(std::string_view bytes);

inline constexpr size_t kMaxNpyHeaderBytes = 65536;

struct NpyHeader {
  /// Without its data.
  NpyArray array;
  size_t data_start;
  size_t data_bytes;
};

/// Makes the same checks on the first `bytes` of a file of `size`.
NpyHeader parse_npy_header(std::string_view bytes, size_t size);

/// The bytes before the data of a C-order array; `type` is a NumPy type such as "<f4".
std::string npy_header(std::string_view type, const std::vector<size_t>& shape);

template <class T>
std::string npy_bytes(std::string_view type, const std::vector<size_t>& shape, const std::vector<T>& values) {
  return npy_header(type, shape)
      .append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
}

/// An array of byte strings; an empty `shape` makes a single one.
std::string npy_strings(const std::vector<size_t>& shape, const std::vector<std::string>& strings);

/// "(128, 128, 5)", as NumPy prints it.
std::string shape_text(const std::vector<size_t>& shape);

}  // namespace roost
