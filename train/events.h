#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "render/image.h"

// TensorBoard's event files. The few protocol buffer fields that it needs are written directly: LibTorch
// carries its own copy of the protobuf library, and a second one in the process would clash with it.
namespace roost {

/// Each gives one record; a file is the header followed by any others. `time` is in seconds since 1970.
std::string event_file_header(double time);
std::string scalar_event(double time, int64_t step, std::string_view tag, double value);
std::string image_event(double time, int64_t step, std::string_view tag, const Image& image);

/// The Castagnoli checksum that guards each record.
uint32_t crc32c(std::string_view bytes);

}  // namespace roost
