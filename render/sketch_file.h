#pragma once

#include <array>
#include <string_view>

#include "core/grid.h"

namespace roost {

inline constexpr size_t kMaxSketchBytes = size_t{64} << 20U;
inline constexpr size_t kMaxSketchPixels = size_t{64} << 20U;

/// PNG and JPEG, and after them the formats that are not read but get an error of their own.
inline constexpr std::array<std::string_view, 12> kPictureExtensions = {
    ".png", ".jpg", ".jpeg", ".jfif", ".gif", ".bmp", ".webp", ".tif", ".tiff", ".heic", ".avif", ".svg"};
bool has_picture_name(std::string_view name);

/// The pixels of a PNG or JPEG file: 1 where there is ink, and 0 for paper. Ink is what is clearly darker
/// than the paper around it, or lighter on a dark ground, or else all that is not transparent. Throws if the
/// file is damaged or has no ink.
Grid<uint8_t> parse_sketch(std::string_view bytes);

}  // namespace roost
