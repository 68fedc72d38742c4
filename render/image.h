#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/files.h"
#include "encoding/tensor.h"

namespace roost {

struct Colour {
  uint8_t red = 0;
  uint8_t green = 0;
  uint8_t blue = 0;
  bool operator==(const Colour&) const = default;
};

inline constexpr Colour kPaper{255, 255, 255};
inline constexpr Colour kInk{45, 52, 64};

/// From `from` at 0 to `to` at 1.
Colour blend(Colour from, Colour to, double amount);

using Image = Grid<Colour>;

/// The images side by side on white, `columns` in a row; 0 makes the sheet about square.
Image tile(const std::vector<Image>& images, int columns = 0);

/// Writes a short line of text into the top left corner. The font has ASCII only.
void add_caption(Image& image, const std::string& text);

std::string to_png(const Image& image);
void write_png(const Path& path, const Image& image);

}  // namespace roost
