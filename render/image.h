#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/colour.h"
#include "core/files.h"
#include "encoding/tensor.h"

namespace roost {

inline constexpr Colour kPaper{255, 255, 255};
inline constexpr Colour kInk{45, 52, 64};

/// Such as "#ff8000".
std::string hex_colour(Colour colour);

using Image = Grid<Colour>;

/// The images side by side on white, `columns` in a row; 0 makes the sheet about square.
Image tile(const std::vector<Image>& images, int columns = 0);

/// Writes a short line of text into the top left corner. The font has ASCII only.
void add_caption(Image& image, const std::string& text);

std::string to_png(const Image& image);
void write_png(const Path& path, const Image& image);

}  // namespace roost
