#include "render/image.h"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "core/error.h"
#include "render/canvas.h"

namespace roost {

std::string hex_colour(Colour colour) {
  return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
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

std::string encode_png(const void* pixels, int height, int width, uint32_t format) {
  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  header.width = static_cast<png_uint_32>(width);
  header.height = static_cast<png_uint_32>(height);
  header.format = format;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&header, bytes.data(), &size, 0, pixels, 0, nullptr) == 0) {
    throw Error("cannot make a PNG of {} × {} pixels: {}", width, height, header.message);
  }
  bytes.resize(size);
  return bytes;
}

std::string to_png(const Image& image) {
  return encode_png(image.cells.data(), image.height, image.width, PNG_FORMAT_RGB);
}

void write_png(const Path& path, const Image& image) { write_file(path, to_png(image)); }

}  // namespace roost
