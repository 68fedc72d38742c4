#pragma once

#include <string_view>

#include "core/grid.h"

namespace roost {

inline constexpr size_t kMaxSketchBytes = size_t{64} << 20U;
inline constexpr size_t kMaxSketchPixels = size_t{64} << 20U;

/// The pixels of a PNG file of any kind: 1 where there is ink, and 0 for paper. Ink is what is clearly darker
/// than the rest, or else all that is not transparent. Throws if the file is damaged or has no ink.
Grid<uint8_t> parse_sketch(std::string_view bytes);

}  // namespace roost
