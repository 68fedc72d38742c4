#pragma once

#include <opencv2/core/mat.hpp>

#include "render/image.h"

// Lets OpenCV draw into an Image. Only files of render/ include this.
namespace roost {

static_assert(sizeof(Colour) == 3);

inline cv::Mat canvas_of(Image& image) { return {image.height, image.width, CV_8UC3, image.cells.data()}; }

inline cv::Scalar paint_of(Colour colour) {
  return {static_cast<double>(colour.red), static_cast<double>(colour.green),
          static_cast<double>(colour.blue)};
}

/// `format` is one of libpng's PNG_FORMAT values.
std::string encode_png(const void* pixels, int height, int width, uint32_t format);

/// `x` and `y` are where the base line starts.
void draw_text(Image& image, const std::string& text, int x, int y, Colour colour = kInk);

}  // namespace roost
