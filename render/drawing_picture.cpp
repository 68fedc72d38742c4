#include "render/drawing_picture.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/ext/vector_double3.hpp>
#include <glm/geometric.hpp>
#include <numbers>
#include <opencv2/imgproc.hpp>

#include "level/geometry.h"
#include "render/canvas.h"

namespace roost {
namespace {

constexpr Colour kParchment{248, 246, 238};

/// A stroke or a leaf in a square of side 1, with y down.
struct Mark {
  Point from;
  Point to;
  double width;
  double depth;
  bool leaf;
  Colour colour;

  /// The leaf's outline.
  [[nodiscard]] Polygon blade() const {
    const Point middle{std::lerp(from.x, to.x, 0.4), std::lerp(from.y, to.y, 0.4)};
    const Point side{(from.y - to.y) / 4, (to.x - from.x) / 4};
    return {from, {middle.x + side.x, middle.y + side.y}, to, {middle.x - side.x, middle.y - side.y}};
  }
};

/// From the back to the front.
std::vector<Mark> marks_of(const Drawing& drawing) {
  const double yaw = drawing.flat ? 0 : 0.45;
  const double pitch = drawing.flat ? 0 : 0.25;
  const auto project = [&](const Point3& p) {
    const double near = p[0] * std::sin(yaw) + p[2] * std::cos(yaw);
    return std::pair(
        Point{p[0] * std::cos(yaw) - p[2] * std::sin(yaw), near * std::sin(pitch) - p[1] * std::cos(pitch)},
        near * std::cos(pitch) + p[1] * std::sin(pitch));
  };
  std::vector<Mark> marks;
  Box box;
  for (const bool leaf : {false, true}) {
    for (const Stroke& stroke : leaf ? drawing.leaves : drawing.strokes) {
      const auto [from, start_depth] = project(stroke.from);
      const auto [to, end_depth] = project(stroke.to);
      marks.push_back({from, to, stroke.width, (start_depth + end_depth) / 2, leaf});
      box.include(from);
      box.include(to);
    }
  }
  std::ranges::stable_sort(marks, {}, &Mark::depth);
  const double scale = 0.9 / std::max({box.width(), box.height(), 1e-9});
  for (size_t i = 0; i < marks.size(); ++i) {
    Mark& mark = marks[i];
    for (Point* point : {&mark.from, &mark.to})
      *point = {0.5 + (point->x - box.centre().x) * scale, 0.5 + (point->y - box.centre().y) * scale};
    mark.width = std::clamp(mark.width * scale, 0.0016, 0.2);
    const double nearness = drawing.flat ? 0.5 : static_cast<double>(i) / static_cast<double>(marks.size());
    mark.colour = mark.leaf ? blend({30, 92, 48}, {140, 200, 84}, nearness)
                            : blend({58, 38, 26}, {150, 106, 66}, nearness);
  }
  return marks;
}

/// `corners` points round `centre`, square to the stroke.
void put_ring(std::string& obj, const Stroke& stroke, double along, double radius, int corners) {
  const glm::dvec3 from(stroke.from[0], stroke.from[1], stroke.from[2]);
  const glm::dvec3 span = glm::dvec3(stroke.to[0], stroke.to[1], stroke.to[2]) - from;
  const glm::dvec3 axis = glm::length(span) > 0 ? glm::normalize(span) : glm::dvec3(0, 1, 0);
  const glm::dvec3 u =
      glm::normalize(glm::cross(axis, std::abs(axis.y) < 0.9 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0)));
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * i / corners;
    const glm::dvec3 point =
        from + along * span + radius * (std::cos(angle) * u + std::sin(angle) * glm::cross(axis, u));
    obj += fmt::format("v {:.6g} {:.6g} {:.6g}\n", point.x, point.y, point.z);
  }
}

}  // namespace

Image render_drawing(const Drawing& drawing, int pixels) {
  const int side = 2 * pixels;
  cv::Mat canvas(side, side, CV_8UC3, paint_of(kParchment));
  const auto pixel = [&](Point point) { return cv::Point(cvRound(point.x * side), cvRound(point.y * side)); };
  for (const Mark& mark : marks_of(drawing)) {
    if (mark.leaf) {
      std::vector<cv::Point> corners;
      for (const Point corner : mark.blade()) corners.push_back(pixel(corner));
      cv::fillConvexPoly(canvas, corners, paint_of(mark.colour));
    } else {
      cv::line(canvas, pixel(mark.from), pixel(mark.to), paint_of(mark.colour),
               std::max(cvRound(mark.width * side), 1));
    }
  }
  Image image(pixels, pixels);
  cv::resize(canvas, canvas_of(image), {pixels, pixels}, 0, 0, cv::INTER_AREA);
  return image;
}

std::string to_svg(const Drawing& drawing) {
  std::string svg =
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000" stroke-linecap="round">)";
  for (const Mark& mark : marks_of(drawing)) {
    svg += "\n<path d=\"M";
    for (const Point point : mark.leaf ? mark.blade() : Polygon{mark.from, mark.to})
      svg += fmt::format(" {:.2f} {:.2f}", 1000 * point.x, 1000 * point.y);
    svg += mark.leaf ? fmt::format(R"(" fill="{}"/>)", hex_colour(mark.colour))
                     : fmt::format(R"(" stroke="{}" stroke-width="{:.2f}"/>)", hex_colour(mark.colour),
                                   1000 * mark.width);
  }
  return svg + "\n</svg>\n";
}

std::string to_obj(const Drawing& drawing) {
  constexpr int kSides = 6;
  std::string obj = "g branches\n";
  size_t vertices = 0;
  for (const Stroke& stroke : drawing.strokes) {
    for (const double along : {0.0, 1.0})
      put_ring(obj, stroke, along, stroke.width > 0 ? stroke.width / 2 : 0.05, kSides);
    for (size_t i = 0; i < kSides; ++i) {
      const size_t a = vertices + 1 + i;
      const size_t b = vertices + 1 + (i + 1) % kSides;
      obj += fmt::format("f {} {} {} {}\n", a, b, b + kSides, a + kSides);
    }
    vertices += size_t{2} * kSides;
  }
  obj += "g leaves\n";
  for (const Stroke& leaf : drawing.leaves) {
    put_ring(obj, leaf, 0, 0, 1);
    put_ring(obj, leaf, 0.4, leaf.width / 2, 2);
    put_ring(obj, leaf, 1, 0, 1);
    obj += fmt::format("f {} {} {} {}\n", vertices + 1, vertices + 2, vertices + 4, vertices + 3);
    vertices += 4;
  }
  return obj;
}

}  // namespace roost
