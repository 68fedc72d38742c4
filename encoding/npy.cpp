#include "encoding/npy.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

static_assert(std::endian::native == std::endian::little, "arrays are written as they lie in memory");

constexpr std::string_view kNpyMagic = "\x93NUMPY";

[[noreturn]] void fail_header() {
  throw Error("the .npy header is damaged; save the array again with numpy.save");
}

uint64_t read_unsigned(std::string_view bytes, bool big_endian) {
  uint64_t value = 0;
  for (size_t i = 0; i < bytes.size(); ++i) {
    value = (value << 8U) | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

/// The header's text after "'key':".
std::string_view header_value(std::string_view header, std::string_view key) {
  const size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) fail_header();
  return trim(header.substr(colon + 1));
}

size_t leading_count(std::string_view text) {
  size_t value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) fail_header();
  return value;
}

void read_item_type(std::string_view type, NpyArray& array) {
  if (type.size() < 4) fail_header();
  array.big_endian = type[1] == '>';
  array.kind = type[2];
  if (array.kind == 'U') {
    array.item_bytes = 4 * std::min<size_t>(leading_count(type.substr(3)), UINT32_MAX);
    if (array.item_bytes > 0) return;
  } else if (std::string_view("fiubS").find(array.kind) != std::string_view::npos) {
    array.item_bytes = leading_count(type.substr(3));
    const bool number_size = std::has_single_bit(array.item_bytes) && array.item_bytes <= 8 &&
                             (array.kind != 'f' || array.item_bytes > 1);
    if (array.kind == 'S' ? array.item_bytes > 0 : number_size) return;
  }
  throw Error("the array's type {} is not supported; save it as float32",
              excerpt(type.substr(0, type.find(','))));
}

double half_to_double(uint64_t bits) {
  const auto exponent = static_cast<int>((bits >> 10U) & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  const double size = exponent == 31
                          ? std::numeric_limits<double>::quiet_NaN()
                          : std::ldexp(fraction + (exponent == 0 ? 0 : 1024), std::max(exponent, 1) - 25);
  return (bits & 0x8000U) != 0 ? -size : size;
}

double item_value(const NpyArray& array, size_t index) {
  const uint64_t bits =
      read_unsigned(array.data.substr(index * array.item_bytes, array.item_bytes), array.big_endian);
  if (array.kind == 'i') {
    const size_t unused = 64 - 8 * array.item_bytes;
    return static_cast<double>(static_cast<int64_t>(bits << unused) >> unused);
  }
  if (array.kind != 'f') return static_cast<double>(bits);
  if (array.item_bytes == 2) return half_to_double(bits);
  return array.item_bytes == 4 ? std::bit_cast<float>(static_cast<uint32_t>(bits))
                               : std::bit_cast<double>(bits);
}

std::string utf8_of(std::string_view utf32, bool big_endian) {
  return decode_text(std::string(big_endian ? "\0\0\xFE\xFF" : "\xFF\xFE\0\0", 4).append(utf32));
}

/// Where the item with this C-order index lies in a Fortran-order array.
size_t fortran_index(const std::vector<size_t>& shape, size_t index) {
  size_t position = 0;
  for (size_t axis = shape.size(); axis-- > 0; index /= shape[axis])
    position = position * shape[axis] + index % shape[axis];
  return position;
}

}  // namespace

template <class T>
std::vector<T> NpyArray::numbers() const {
  if (kind == 'S' || kind == 'U') throw Error("the array holds text, not numbers; save it as float32");
  std::vector<T> values(count());
  if (kind == 'f' && item_bytes == sizeof(T) && !big_endian && !fortran_order && !data.empty()) {
    std::memcpy(values.data(), data.data(), data.size());
    return values;
  }
  for (size_t i = 0; i < values.size(); ++i) {
    values[i] = static_cast<T>(item_value(*this, fortran_order ? fortran_index(shape, i) : i));
  }
  return values;
}
template std::vector<float> NpyArray::numbers<float>() const;
template std::vector<double> NpyArray::numbers<double>() const;

std::vector<std::string> NpyArray::strings() const {
  if (kind != 'S' && kind != 'U') throw Error("the array holds numbers where text belongs");
  std::vector<std::string> items;
  for (size_t i = 0; i < count(); ++i) {
    const std::string_view item = data.substr(i * item_bytes, item_bytes);
    const std::string text = kind == 'U' ? utf8_of(item, big_endian) : std::string(item);
    items.push_back(text.substr(0, text.find('\0')));
  }
  return items;
}

NpyHeader parse_npy_header(std::string_view bytes, size_t size) {
  if (bytes.empty()) throw Error("the file is empty; save the array again with numpy.save");
  if (!bytes.starts_with(kNpyMagic)) throw Error("not a NumPy .npy file; save the array with numpy.save");
  if (bytes.size() < 12) fail_header();
  const size_t length_bytes = bytes[6] == 1 ? 2 : 4;
  const size_t start = 8 + length_bytes + read_unsigned(bytes.substr(8, length_bytes), false);
  if (start > kMaxNpyHeaderBytes) fail_header();
  if (start > bytes.size()) throw Error("the file is cut off in its header; copy or save it again");
  const std::string_view header = bytes.substr(8 + length_bytes, start - 8 - length_bytes);

  NpyArray array;
  read_item_type(header_value(header, "descr"), array);
  array.fortran_order = header_value(header, "fortran_order").starts_with("True");
  const std::string_view shape = header_value(header, "shape");
  if (!shape.starts_with('(') || shape.find(')') == std::string_view::npos) fail_header();
  auto needed = static_cast<double>(array.item_bytes);
  for (const std::string& side : split(shape.substr(1, shape.find(')') - 1), ',')) {
    if (array.shape.size() == 8) fail_header();
    array.shape.push_back(leading_count(side));
    needed *= static_cast<double>(array.shape.back());
  }
  if (needed > static_cast<double>(size - start)) {
    throw Error("the file is cut off: shape {} needs {:.0f} bytes, but {} are there; copy or save it again",
                shape_text(array.shape), needed, size - start);
  }
  return {array, start, static_cast<size_t>(needed)};
}

NpyArray parse_npy(std::string_view bytes) {
  NpyHeader header = parse_npy_header(bytes, bytes.size());
  header.array.data = bytes.substr(header.data_start, header.data_bytes);
  return header.array;
}

std::string shape_text(const std::vector<size_t>& shape) {
  return fmt::format("({}{})", fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
}

std::string npy_header(std::string_view type, const std::vector<size_t>& shape) {
  std::string text =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': {}, }}", type, shape_text(shape));
  text.append(63 - (text.size() + 10) % 64, ' ').push_back('\n');
  return std::string(kNpyMagic) + '\1' + '\0' + static_cast<char>(text.size() % 256) +
         static_cast<char>(text.size() / 256) + text;
}

std::string npy_strings(const std::vector<size_t>& shape, const std::vector<std::string>& strings) {
  size_t longest = 1;
  for (const std::string& text : strings) longest = std::max(longest, text.size());
  std::string bytes = npy_header(fmt::format("|S{}", longest), shape);
  for (const std::string& text : strings) bytes.append(text).append(longest - text.size(), '\0');
  return bytes;
}

}  // namespace roost
