#include <algorithm>
#include <cmath>
#include <limits>

#include "decoding/sketch/plot.h"

namespace roost::sketch {
namespace {

/// What lies under one column of the shape.
struct Foot {
  /// The shape's lowest point, or infinity.
  double bottom = std::numeric_limits<double>::infinity();
  double surface = kGroundY;
  bool is_level = true;

  [[nodiscard]] bool touches() const { return bottom - surface < 0.35; }
};

std::vector<Foot> feet_of(const Plot& plot, const Objects& platforms) {
  std::vector<Foot> feet(static_cast<size_t>(plot.raster.width));
  for (int column = 0; column < plot.raster.width; ++column) {
    for (int row = 0; row < plot.raster.height; ++row) {
      if (plot.labels.at(row, column) == plot.ink) feet[column].bottom = plot.raster.y_at(row + 1);
    }
  }
  for (const Object& platform : platforms) {
    const Polygon shape = outline(platform);
    for (size_t i = 0; i < shape.size(); ++i) {
      const auto [from, to] = std::ranges::minmax(shape[i], shape[(i + 1) % shape.size()], {}, &Point::x);
      for (int column = 0; column < plot.raster.width; ++column) {
        const double x = plot.raster.x_at(column + 0.5);
        if (x <= from.x || x >= to.x) continue;
        const double y = std::lerp(from.y, to.y, (x - from.x) / (to.x - from.x));
        Foot& foot = feet[column];
        if (y <= foot.surface || y > foot.bottom + plot.raster.cell_height) continue;
        foot.surface = y;
        foot.is_level = std::abs(to.y - from.y) < 0.01 * (to.x - from.x);
      }
    }
  }
  return feet;
}

void let_down(Plot& plot, const std::vector<Foot>& feet) {
  double gap = plot.raster.height * plot.raster.cell_height;
  for (const Foot& foot : feet) gap = std::min(gap, foot.bottom - foot.surface);
  const auto rows = static_cast<int>(std::lround(gap / plot.raster.cell_height));
  for (int row = plot.raster.height - 1 - rows; rows > 0 && row >= 0; --row) {
    for (int column = 0; column < plot.raster.width; ++column) {
      if (plot.labels.at(row, column) == plot.ink)
        std::swap(plot.labels.at(row, column), plot.labels.at(row + rows, column));
    }
  }
}

Object platform_in(const Box& box) {
  const TypeInfo& unit = type_info(Type::Platform);
  const auto scale = [](double length) { return std::round(length * 1e4) / 1e4; };
  return {Type::Platform,
          Material::None,
          box.centre().x,
          box.centre().y,
          0,
          scale(box.width() / unit.width),
          scale(box.height() / unit.height)};
}

}  // namespace

void Plot::paint(const Box& box, uint8_t label) {
  for_each_dot(raster, platform_in(box), [&](int row, int column) { labels.at(row, column) = label; });
}

Objects set_on_terrain(Plot& plot, const Objects& platforms) {
  for (const Object& platform : platforms)
    for_each_dot(plot.raster, platform, [&](int row, int column) { plot.labels.at(row, column) = 0; });
  let_down(plot, feet_of(plot, platforms));
  const std::vector<Foot> feet = feet_of(plot, platforms);

  // Footings differ from the highest floor by whole courses of planks, so that beams can span them.
  constexpr double kCourse = 0.22;
  constexpr double kHighestStep = 1.1;
  double highest = kGroundY;
  for (const Foot& foot : feet) highest = std::max(highest, foot.touches() ? foot.surface : kGroundY);
  Objects footings;
  plot.floors.assign(feet.size(), std::numeric_limits<double>::infinity());
  for (size_t first = 0, end = 0; first < feet.size(); first = end) {
    end = first + 1;
    if (!feet[first].touches()) continue;
    if (feet[first].is_level) {
      plot.floors[first] = feet[first].surface;
      continue;
    }
    double low = feet[first].surface;
    double high = low;
    for (; end < feet.size() && feet[end].touches() && !feet[end].is_level; ++end) {
      if (std::max(high, feet[end].surface) - std::min(low, feet[end].surface) > kHighestStep) break;
      low = std::min(low, feet[end].surface);
      high = std::max(high, feet[end].surface);
    }
    // Beside a level stretch that it nearly reaches, a footing continues that.
    double top = highest - kCourse * std::floor((highest - high) / kCourse);
    for (const size_t beside : {first - 1, end}) {
      if (beside < feet.size() && feet[beside].is_level && std::abs(feet[beside].surface - high - 0.05) < 0.1)
        top = feet[beside].surface;
    }
    const Box box{plot.raster.x_at(static_cast<double>(first)), low - 0.1,
                  plot.raster.x_at(static_cast<double>(end)), top};
    footings.push_back(platform_in(box));
    plot.paint(box, 0);
    for (size_t column = first; column < end; ++column) plot.floors[column] = top;
  }
  return footings;
}

}  // namespace roost::sketch
