#include "render/image.h"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "core/error.h"
#include "render/canvas.h"

namespace roost {

Colour blend(Colour from, Colour to, double amount) {
  const auto mix = [&](double a, double b) {
    return static_cast<uint8_t>(std::lround(std::lerp(a, b, std::clamp(amount, 0.0, 1.0))));
  };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

Image tile(const std::vector<Image>& images, int columns) {
  constexpr int kGap = 4;
  const int count = std::max(static_cast<int>(images.size()), 1);
  if (columns <= 0) columns = static_cast<int>(std::ceil(std::sqrt(count)));
  columns = std::min(columns, count);
  int height = kGap;
  int width = kGap;
  for (const Image& image : images) {
    height = std::max(height, image.height + kGap);
    width = std::max(width, image.width + kGap);
  }
  Image sheet((count + columns - 1) / columns * height + kGap, columns * width + kGap, kPaper);
  for (int i = 0; i < std::ssize(images); ++i) {
    for (int row = 0; row < images[i].height; ++row) {
      std::copy_n(&images[i].at(row, 0), images[i].width,
                  &sheet.at(i / columns * height + kGap + row, i % columns * width + kGap));
    }
  }
  return sheet;
}

void draw_text(Image& image, const std::string& text, int x, int y, Colour colour) {
  cv::putText(canvas_of(image), text, {x, y}, cv::FONT_HERSHEY_SIMPLEX, 0.38, paint_of(colour), 1,
              cv::LINE_AA);
}

void add_caption(Image& image, const std::string& text) { draw_text(image, text, 4, 13); }

std::string to_png(const Image& image) {
  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  header.width = static_cast<png_uint_32>(image.width);
  header.height = static_cast<png_uint_32>(image.height);
  header.format = PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&header, bytes.data(), &size, 0, image.cells.data(), 0, nullptr) == 0) {
    throw Error("cannot make a PNG of {} × {} pixels: {}", image.width, image.height, header.message);
  }
  bytes.resize(size);
  return bytes;
}

void write_png(const Path& path, const Image& image) { write_file(path, to_png(image)); }

}  // namespace roost
