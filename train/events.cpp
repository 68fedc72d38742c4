#include "train/events.h"

namespace roost {
namespace {

template <class T>
std::string raw_bytes(T value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

std::string varint(uint64_t value) {
  std::string bytes;
  for (; value >= 128; value /= 128) bytes += static_cast<char>(value % 128 + 128);
  return bytes + static_cast<char>(value);
}

std::string integer_field(uint64_t number, int64_t value) {
  return varint(number * 8) + varint(static_cast<uint64_t>(value));
}
std::string double_field(uint64_t number, double value) { return varint(number * 8 + 1) + raw_bytes(value); }
std::string float_field(uint64_t number, float value) { return varint(number * 8 + 5) + raw_bytes(value); }

std::string bytes_field(uint64_t number, std::string_view bytes) {
  return (varint(number * 8 + 2) + varint(bytes.size())).append(bytes);
}

std::string with_checksum(const std::string& bytes) {
  const uint32_t sum = crc32c(bytes);
  return bytes + raw_bytes<uint32_t>(((sum >> 15U) | (sum << 17U)) + 0xA282EAD8U);
}

std::string event_record(double time, const std::string& fields) {
  const std::string event = double_field(1, time) + fields;
  return with_checksum(raw_bytes<uint64_t>(event.size())) + with_checksum(event);
}

/// Event{step = 2, summary = 5}, Summary{value = 1}, Value{tag = 1}.
std::string summary_record(double time, int64_t step, std::string_view tag, const std::string& value) {
  return event_record(time,
                      integer_field(2, step) + bytes_field(5, bytes_field(1, bytes_field(1, tag) + value)));
}

}  // namespace

uint32_t crc32c(std::string_view bytes) {
  uint32_t sum = ~0U;
  for (const char byte : bytes) {
    sum ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1U) ^ (0x82F63B78U * (sum & 1U));
  }
  return ~sum;
}

std::string event_file_header(double time) { return event_record(time, bytes_field(3, "brain.Event:2")); }

std::string scalar_event(double time, int64_t step, std::string_view tag, double value) {
  return summary_record(time, step, tag, float_field(2, static_cast<float>(value)));
}

std::string image_event(double time, int64_t step, std::string_view tag, const Image& image) {
  constexpr int kRgb = 3;
  return summary_record(time, step, tag,
                        bytes_field(4, integer_field(1, image.height) + integer_field(2, image.width) +
                                           integer_field(3, kRgb) + bytes_field(4, to_png(image))));
}

}  // namespace roost
