#include "render/world_painter.h"

#include <algorithm>
#include <array>
#include <opencv2/imgproc.hpp>

#include "render/colours.h"

namespace roost {
namespace {

/// Draws at three times the size and shrinks the result, which keeps thin gaps and outlines even.
constexpr int kOversampling = 3;
constexpr Colour kBeak{246, 160, 30};

Colour rim_of(Colour fill) { return blend(fill, {0, 0, 0}, 0.55); }

cv::Size picture_size(const Box& view, int pixels) {
  const double scale = pixels / std::max(view.width(), view.height());
  return {std::max(cvRound(view.width() * scale), 1), std::max(cvRound(view.height() * scale), 1)};
}

}  // namespace

WorldPainter::WorldPainter(const Box& view, int pixels)
    : view_(view),
      size_(picture_size(view, pixels)),
      scale_(size_.width * kOversampling / view.width()),
      canvas_(size_ * kOversampling, CV_8UC3, paint_of(kSky)) {}

void WorldPainter::draw(const Objects& objects) {
  for (const Kind kind : {Kind::Platform, Kind::Block, Kind::Tnt, Kind::Pig}) {
    for (const Object& object : objects) {
      if (object.kind() == kind) draw_object(object);
    }
    if (kind == Kind::Platform)
      cv::rectangle(canvas_, pixel({view_.left, kGroundY}), {canvas_.cols, canvas_.rows}, paint_of(kGrass),
                    cv::FILLED);
  }
}

void WorldPainter::draw(const Scene& scene) {
  for (const Point& blast : scene.blasts) {
    dot(blast, 1.6, {255, 214, 120});
    dot(blast, 0.9, {255, 150, 60});
  }
  for (const Point& point : scene.trail) dot(point, 0.05, blend(kSky, kInk, 0.45));
  if (scene.shows_sling) draw_sling(scene.slingshot);
  draw(scene.objects);
  if (scene.shows_sling) {
    for (const Missile& bird : queued_birds(scene.slingshot, scene.waiting)) draw_missile(bird);
  }
  for (const Missile& missile : scene.missiles) draw_missile(missile);
  if (scene.edge) draw_edges(*scene.edge);
  draw_marks(scene);
  if (!scene.score) return;
  const int line = canvas_.cols / 24;
  cv::putText(canvas_, "Score " + std::to_string(*scene.score), {line / 2, line}, cv::FONT_HERSHEY_DUPLEX,
              line / 45.0, paint_of(kInk), std::max(line / 22, 1), cv::LINE_AA);
}

void WorldPainter::draw_marks(const Scene& scene) {
  constexpr size_t kMostLines = 4;
  constexpr int kFont = cv::FONT_HERSHEY_DUPLEX;
  const int line = canvas_.cols / 44;
  const int stroke = std::max(line / 16, 1);
  for (size_t i = 0; i < scene.marks.size(); ++i) {
    const cv::Point at = pixel({scene.marks[i].x + kMarkOffset, scene.marks[i].y + kMarkOffset});
    const std::string number = std::to_string(i + 1);
    const cv::Size size = cv::getTextSize(number, kFont, line / 44.0, stroke, nullptr);
    cv::circle(canvas_, at, line / 2, paint_of(kMarkBlue), cv::FILLED);
    cv::putText(canvas_, number, at + cv::Point(-size.width / 2, size.height / 2), kFont, line / 44.0,
                paint_of(kPaper), stroke);
  }
  for (size_t i = 0; i < std::min(scene.legend.size(), kMostLines); ++i) {
    const int width = cv::getTextSize(scene.legend[i], kFont, 1, stroke, nullptr).width;
    cv::putText(canvas_, scene.legend[i], {line, line * (3 + static_cast<int>(i))}, kFont,
                std::min(line / 36.0, (canvas_.cols - 2.0 * line) / width), paint_of(kMarkBlue), stroke,
                cv::LINE_AA);
  }
}

void WorldPainter::draw_edges(double edge) {
  for (const double side : {-1.0, 1.0}) {
    const int column = pixel({std::clamp(side * edge, view_.left - 1, view_.right + 1), 0}).x;
    const cv::Rect beyond =
        cv::Rect(cv::Point(column, 0), cv::Point(side < 0 ? -1 : canvas_.cols + 1, canvas_.rows)) &
        cv::Rect({}, canvas_.size());
    if (side * edge < view_.left ? side < 0 : side * edge > view_.right && side > 0) continue;
    canvas_(beyond) *= 0.8;
    cv::line(canvas_, {column, 0}, {column, canvas_.rows}, paint_of(kTntRed), kOversampling);
  }
}

Image WorldPainter::picture() const {
  Image image(size_.height, size_.width);
  cv::resize(canvas_, canvas_of(image), size_, 0, 0, cv::INTER_AREA);
  return image;
}

cv::Point WorldPainter::pixel(Point point) const {
  return {cvRound((point.x - view_.left) * scale_), cvRound((view_.top - point.y) * scale_)};
}

void WorldPainter::polygon(const Polygon& shape, Colour fill, Colour edge) {
  std::vector<cv::Point> points;
  for (const Point& point : shape) points.push_back(pixel(point));
  cv::fillConvexPoly(canvas_, points, paint_of(fill));
  cv::polylines(canvas_, points, true, paint_of(edge), 2);
}

void WorldPainter::dot(Point centre, double radius, Colour colour) {
  cv::circle(canvas_, pixel(centre), cvRound(radius * scale_), paint_of(colour), cv::FILLED);
}

void WorldPainter::draw_object(const Object& object) {
  if (object.kind() == Kind::Platform) return polygon(outline(object), kEarth, kEarth);
  const Colour fill = object.kind() == Kind::Tnt ? kTntRed : material_colour(object.material);
  polygon(outline(object), fill, rim_of(fill));
  if (object.type == Type::SquareHole || object.type == Type::TriangleHole || object.type == Type::Tnt) {
    Object inner = object;
    inner.scale_x = inner.scale_y = 0.45;
    polygon(outline(inner), blend(fill, kSky, 0.75), rim_of(fill));
  }
  if (object.kind() != Kind::Pig) return;
  const double size = object.info().width;
  dot(to_world(object, {0, -0.13 * size}), 0.16 * size, blend(kPigGreen, rim_of(fill), 0.5));
  for (const double x : {-0.22, 0.22}) {
    dot(to_world(object, {x * size, 0.13 * size}), 0.12 * size, kPaper);
    dot(to_world(object, {x * size, 0.13 * size}), 0.055 * size, kInk);
  }
}

void WorldPainter::draw_missile(const Missile& missile) {
  const Colour fill = bird_colour(missile.bird);
  polygon(outline(missile), fill, rim_of(fill));
  if (missile.egg) return;
  const double size = size_of(missile).x;
  const auto at = [&](double x, double y) { return to_world(missile, {x * size, y * size}); };
  polygon({at(0.25, -0.2), at(0.7, -0.06), at(0.25, 0.06)}, kBeak, rim_of(kBeak));
  dot(at(0.14, 0.18), 0.14 * size, kPaper);
  dot(at(0.18, 0.18), 0.07 * size, kInk);
}

void WorldPainter::draw_sling(Point slingshot) {
  const Point rest = sling_rest(slingshot);
  const Point fork{rest.x, rest.y - 0.7};
  for (const Point end :
       {Point{rest.x - 0.25, rest.y + 0.1}, Point{rest.x + 0.25, rest.y + 0.1}, Point{rest.x, rest.y - 1.8}})
    cv::line(canvas_, pixel(fork), pixel(end), paint_of({150, 96, 48}), std::max(cvRound(0.14 * scale_), 1));
}

}  // namespace roost
