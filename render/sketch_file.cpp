#include "render/sketch_file.h"

#include <png.h>

#include <memory>
#include <opencv2/imgproc.hpp>

#include "core/error.h"

namespace roost {
namespace {

/// Grey and opacity.
cv::Mat decode_png(std::string_view bytes) {
  if (!bytes.starts_with("\x89PNG")) throw Error("not a PNG file; save the sketch as one");
  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, decltype(&png_image_free)> cleanup(&header, png_image_free);
  cv::Mat pixels;
  if (png_image_begin_read_from_memory(&header, bytes.data(), bytes.size()) != 0) {
    if (size_t{header.width} * header.height > kMaxSketchPixels)
      throw Error("more than the limit of {} million pixels; shrink the sketch", kMaxSketchPixels >> 20U);
    header.format = PNG_FORMAT_GA;
    // Or the same greys would be lighter at 16 bits than at 8.
    header.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    pixels.create(static_cast<int>(header.height), static_cast<int>(header.width), CV_8UC2);
  }
  if (pixels.empty() || png_image_finish_read(&header, nullptr, pixels.data, 0, nullptr) == 0)
    throw Error("the PNG file is damaged ({}); save it again", header.message);
  return pixels;
}

double contrast_of(const cv::Mat& values) {
  double low = 0;
  double high = 0;
  cv::minMaxLoc(values, &low, &high);
  return high - low;
}

}  // namespace

Grid<uint8_t> parse_sketch(std::string_view bytes) {
  constexpr double kLeastContrast = 32;
  std::vector<cv::Mat> planes;
  cv::split(decode_png(bytes), planes);
  const cv::Mat& opacity = planes[1];
  // As it would look on white paper.
  cv::Mat darkness = cv::Mat(255 - planes[0]).mul(opacity, 1.0 / 255);
  if (contrast_of(darkness) < kLeastContrast) darkness = opacity;
  Grid<uint8_t> ink(darkness.rows, darkness.cols, 1);
  if (contrast_of(darkness) >= kLeastContrast) {
    cv::threshold(darkness, cv::Mat(ink.height, ink.width, CV_8U, ink.cells.data()), 0, 1, cv::THRESH_OTSU);
  } else if (planes[0].at<uint8_t>(0) >= 128 || opacity.at<uint8_t>(0) < 128) {
    throw Error("the sketch is blank; draw a dark shape on light or on transparent");
  }
  return ink;
}

}  // namespace roost
