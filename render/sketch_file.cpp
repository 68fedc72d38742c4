#include "render/sketch_file.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "core/error.h"
#include "core/text.h"
#include "render/picture_file.h"

namespace roost {
namespace {

constexpr double kLeastContrast = 32;

double contrast_of(const cv::Mat& values) {
  double low = 0;
  double high = 0;
  cv::minMaxLoc(values, &low, &high);
  return high - low;
}

/// 255 for the darker pixels, by Otsu's threshold.
cv::Mat darker_part(const cv::Mat& grey) {
  cv::Mat dark;
  cv::threshold(grey, dark, 0, 255, cv::THRESH_BINARY_INV | cv::THRESH_OTSU);
  return dark;
}

/// Whether it is drawn on a dark ground. A shape that is cut out closely leaves some of the border light.
bool has_dark_border(const cv::Mat& grey) {
  if (std::min(grey.rows, grey.cols) < 3) return false;
  cv::Mat border(grey.size(), CV_8U, 255);
  border({1, 1, grey.cols - 2, grey.rows - 2}) = 0;
  return cv::mean(darker_part(grey), border)[0] > 0.97 * 255 && cv::mean(grey, border)[0] < 110;
}

/// Whether two shades explain nearly all of it.
bool is_two_toned(const cv::Mat& grey) {
  const cv::Mat dark = darker_part(grey);
  const double share = cv::mean(dark)[0] / 255;
  const double step = cv::mean(grey, ~dark)[0] - cv::mean(grey, dark)[0];
  cv::Scalar mean;
  cv::Scalar deviation;
  cv::meanStdDev(grey, mean, deviation);
  return step > 100 && share * (1 - share) * step * step > 0.9 * deviation[0] * deviation[0];
}

/// A cubic surface through the light pixels: what is clearly darker than one fit is left out of the next.
cv::Mat smooth_paper(const cv::Mat_<float>& grey) {
  cv::Mat_<float> terms(0, 10);
  for (int i = 0; i < grey.rows * grey.cols; ++i) {
    const int row = i / grey.cols;
    const float x = 2.0F * static_cast<float>(i % grey.cols) / static_cast<float>(grey.cols) - 1;
    const float y = 2.0F * static_cast<float>(row) / static_cast<float>(grey.rows) - 1;
    terms.push_back(cv::Mat(
        cv::Matx<float, 1, 10>(1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y)));
  }
  const cv::Mat values = grey.reshape(1, terms.rows);
  cv::Mat fit(values.size(), CV_32F, cv::mean(values)[0] * 0.75);
  for (int round = 0; round < 6; ++round) {
    cv::Mat counts;
    cv::Mat(values >= 0.85 * fit).convertTo(counts, CV_32F, 1.0 / 255);
    const cv::Mat counted = terms.mul(cv::repeat(counts, 1, terms.cols));
    fit = terms *
          ((counted.t() * terms + cv::Mat::eye(10, 10, CV_32F)).inv(cv::DECOMP_SVD) * (counted.t() * values));
  }
  return fit.reshape(1, grey.rows);
}

/// As it would look in even light. The paper is what remains once thin lines are closed, unless that is so
/// dark that it must be a solid shape.
cv::Mat evenly_lit(const cv::Mat& grey) {
  constexpr int kSide = 96;
  constexpr double kDeepestShadow = 0.55;
  cv::Mat small;
  cv::resize(grey, small, {kSide, kSide}, 0, 0, cv::INTER_AREA);
  small.convertTo(small, CV_32F);
  const cv::Mat smooth = smooth_paper(small);
  cv::Mat paper;
  cv::morphologyEx(small, paper, cv::MORPH_CLOSE, cv::Mat::ones(9, 9, CV_8U), {-1, -1}, 1,
                   cv::BORDER_REPLICATE);
  smooth.copyTo(paper, paper < kDeepestShadow * smooth);
  cv::Mat(cv::max(paper, 1)).convertTo(paper, CV_8U);
  cv::resize(paper, paper, grey.size());
  cv::Mat even;
  cv::divide(grey, paper, even, 255);
  // A pale solid shape is all taken for a shadow.
  return contrast_of(even) >= 3 * kLeastContrast ? even : grey;
}

}  // namespace

bool has_picture_name(std::string_view name) {
  return std::ranges::any_of(kPictureExtensions, [text = lower_case(name)](std::string_view ending) {
    return text.ends_with(ending);
  });
}

Grid<uint8_t> parse_sketch(std::string_view bytes) {
  std::vector<cv::Mat> planes;
  cv::split(read_grey_and_opacity(bytes), planes);
  const cv::Mat& opacity = planes[1];
  // As it would look on white paper.
  cv::Mat grey = 255 - cv::Mat(255 - planes[0]).mul(opacity, 1.0 / 255);
  if (contrast_of(grey) < kLeastContrast) grey = 255 - opacity;
  Grid<uint8_t> ink(grey.rows, grey.cols, 1);
  if (contrast_of(grey) >= kLeastContrast) {
    if (contrast_of(opacity) < kLeastContrast && has_dark_border(grey)) grey = 255 - grey;
    const cv::Mat dark = darker_part(is_two_toned(grey) ? grey : evenly_lit(grey)) / 255;
    dark.copyTo(cv::Mat(ink.height, ink.width, CV_8U, ink.cells.data()));
  } else if (planes[0].at<uint8_t>(0) >= 128 || opacity.at<uint8_t>(0) < 128) {
    throw Error("the sketch is blank; draw a dark shape on light or on transparent");
  }
  return ink;
}

}  // namespace roost
