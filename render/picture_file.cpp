#include "render/picture_file.h"

#include <png.h>
#include <turbojpeg.h>

#include <memory>

#include "core/error.h"
#include "render/sketch_file.h"

namespace roost {
namespace {

void check_pixels(size_t width, size_t height) {
  if (width * height > kMaxSketchPixels)
    throw Error("more than the limit of {} million pixels; shrink the sketch", kMaxSketchPixels >> 20U);
}

cv::Mat decode_png(std::string_view bytes) {
  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, decltype(&png_image_free)> cleanup(&header, png_image_free);
  cv::Mat pixels;
  if (png_image_begin_read_from_memory(&header, bytes.data(), bytes.size()) != 0) {
    check_pixels(header.width, header.height);
    header.format = PNG_FORMAT_GA;
    // Or the same greys would be lighter at 16 bits than at 8.
    header.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    pixels.create(static_cast<int>(header.height), static_cast<int>(header.width), CV_8UC2);
  }
  if (pixels.empty() || png_image_finish_read(&header, nullptr, pixels.data, 0, nullptr) == 0)
    throw Error("the PNG file is damaged ({}); save it again", header.message);
  return pixels;
}

/// A camera stores its pixels as the sensor lay, and in Exif's first table how to turn them: 1 to 8.
size_t exif_orientation(std::string_view jpeg) {
  constexpr size_t kTag = 0x112;
  constexpr size_t kEntryBytes = 12;
  const size_t start = jpeg.substr(0, size_t{1} << 17U).find(std::string_view("Exif\0\0", 6));
  const std::string_view table = start == std::string_view::npos ? "" : jpeg.substr(start + 6);
  const auto number = [&](size_t at, size_t bytes) {
    size_t value = 0;
    for (size_t i = 0; i < bytes && at + bytes <= table.size(); ++i)
      value = value << 8U | static_cast<uint8_t>(table[at + (table[0] == 'M' ? i : bytes - 1 - i)]);
    return value;
  };
  const size_t first = number(4, 4);
  for (size_t i = 0; i < number(first, 2); ++i) {
    if (number(first + 2 + i * kEntryBytes, 2) == kTag) return number(first + 10 + i * kEntryBytes, 2);
  }
  return 1;
}

cv::Mat decode_jpeg(std::string_view bytes) {
  const std::unique_ptr<void, decltype(&tjDestroy)> reader(tjInitDecompress(), tjDestroy);
  const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
  int width = 0;
  int height = 0;
  int sampling = 0;
  int space = 0;
  cv::Mat grey;
  if (tjDecompressHeader3(reader.get(), data, bytes.size(), &width, &height, &sampling, &space) == 0) {
    check_pixels(static_cast<size_t>(width), static_cast<size_t>(height));
    if (space == TJCS_CMYK || space == TJCS_YCCK)
      throw Error("this JPEG file is in a printer's colours (CMYK); save it in RGB");
    grey.create(height, width, CV_8U);
  }
  if (grey.empty() || tjDecompress2(reader.get(), data, bytes.size(), grey.data, width, 0, height, TJPF_GRAY,
                                    TJFLAG_LIMITSCANS) != 0)
    throw Error("the JPEG file is damaged ({}); save it again", tjGetErrorStr2(reader.get()));
  const size_t orientation = exif_orientation(bytes);
  if (orientation >= 5 && orientation <= 8) grey = grey.t();
  if (orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7) cv::flip(grey, grey, 1);
  if (orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8) cv::flip(grey, grey, 0);
  cv::Mat pixels;
  cv::merge(std::vector{grey, cv::Mat(grey.size(), CV_8U, 255)}, pixels);
  return pixels;
}

}  // namespace

cv::Mat read_grey_and_opacity(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return decode_png(bytes);
  if (bytes.starts_with("\xFF\xD8")) return decode_jpeg(bytes);
  struct Format {
    size_t at;
    std::string_view mark;
    std::string_view name;
  };
  constexpr std::array<Format, 10> kOthers = {{{0, "GIF8", "GIF"},
                                               {0, "BM", "BMP"},
                                               {8, "WEBP", "WebP"},
                                               {0, "II*", "TIFF"},
                                               {0, "MM", "TIFF"},
                                               {4, "ftypavi", "AVIF"},
                                               {4, "ftyp", "HEIC"},
                                               {0, "%PDF", "PDF"},
                                               {0, "8BPS", "Photoshop"},
                                               {0, "<", "SVG"}}};
  for (const auto& [at, mark, name] : kOthers) {
    if (bytes.substr(std::min(at, bytes.size())).starts_with(mark))
      throw Error("{} pictures are not read; save the sketch as PNG or JPEG", name);
  }
  throw Error("not a PNG or JPEG file; save the sketch as one");
}

}  // namespace roost
