#include "render/charts.h"

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "core/text.h"
#include "render/canvas.h"

namespace roost {
namespace {

constexpr Colour kChartBlue{24, 78, 140};

/// 1, 2 or 5 times a power of ten, so that about five fit into `span`.
double tick_step(double span) {
  const double power = std::pow(10, std::floor(std::log10(span / 5)));
  const double lead = span / 5 / power;
  return power * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : 5);
}

class Chart {
 public:
  Chart(int width, const Axes& axes, const std::string& title)
      : image_(300, width, kPaper), limits_(axes.limits) {
    draw_text(image_, title, kLeft, 14);
    draw_text(image_, axes.y_name, 4, kTop - 6);
    draw_text(image_, axes.x_name, width / 2, image_.height - 6);
    const auto ticks = [](double low, double high, const auto& mark) {
      const double step = tick_step(high - low);
      for (auto i = static_cast<int>(std::ceil(low / step)); i * step <= high; ++i) mark(i * step);
    };
    ticks(limits_.left, limits_.right, [&](double x) {
      draw_text(image_, format_number(x), pixel({x, 0}).x - 4, image_.height - kBottom + 14);
    });
    ticks(limits_.bottom, limits_.top, [&](double y) {
      draw_text(image_, format_number(y), 6, pixel({0, y}).y + 4);
    });
  }

  void fill(const Box& box, Colour colour) {
    cv::rectangle(canvas_of(image_), pixel({box.left, box.top}), pixel({box.right, box.bottom}),
                  paint_of(colour), cv::FILLED);
  }

  Image finish() {
    cv::rectangle(canvas_of(image_), pixel({limits_.left, limits_.top}),
                  pixel({limits_.right, limits_.bottom}), paint_of(kInk));
    return image_;
  }

 private:
  static constexpr int kLeft = 44;
  static constexpr int kTop = 36;
  static constexpr int kBottom = 38;

  [[nodiscard]] cv::Point pixel(Point point) const {
    return {kLeft + cvRound((point.x - limits_.left) / limits_.width() * (image_.width - kLeft - 12)),
            kTop + cvRound((limits_.top - point.y) / limits_.height() * (image_.height - kTop - kBottom))};
  }

  Image image_;
  Box limits_;
};

}  // namespace

Image render_histogram(const std::vector<size_t>& before, const std::vector<size_t>& after, double step,
                       const std::string& title) {
  const auto tallest =
      static_cast<double>(before.empty() ? 1 : *std::max_element(before.begin(), before.end()));
  Chart chart(640,
              {"height", "structures", {0, 0, static_cast<double>(before.size() + 1) * step, tallest * 1.05}},
              title);
  for (const std::vector<size_t>* counts : {&before, &after}) {
    for (size_t i = 1; i < counts->size(); ++i) {
      const double x = static_cast<double>(i) * step;
      chart.fill({x - 0.35 * step, 0, x + 0.35 * step, static_cast<double>((*counts)[i])},
                 blend(kPaper, kChartBlue, counts == &after ? 1 : 0.3));
    }
  }
  return chart.finish();
}

Image render_density(const std::vector<Point>& points, const Axes& axes, const std::string& title) {
  constexpr int kBins = 24;
  const Box& limits = axes.limits;
  const Point bin{limits.width() / kBins, limits.height() / kBins};
  Grid<int> counts(kBins, kBins);
  const auto index = [](double position) { return static_cast<int>(std::clamp(position, 0.0, kBins - 1.0)); };
  for (const Point& point : points)
    ++counts.at(index((point.y - limits.bottom) / bin.y), index((point.x - limits.left) / bin.x));
  const double most = *std::max_element(counts.cells.begin(), counts.cells.end());
  Chart chart(320, axes, title);
  for (int row = 0; row < kBins; ++row) {
    for (int column = 0; column < kBins; ++column) {
      if (counts.at(row, column) == 0) continue;
      const Point corner{limits.left + column * bin.x, limits.bottom + row * bin.y};
      // The root keeps rare structures visible beside common ones.
      chart.fill({corner.x, corner.y, corner.x + bin.x, corner.y + bin.y},
                 blend(kPaper, kChartBlue, 0.08 + 0.92 * std::sqrt(counts.at(row, column) / most)));
    }
  }
  return chart.finish();
}

}  // namespace roost
