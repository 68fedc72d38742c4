#include "render/level_picture.h"

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "render/canvas.h"
#include "render/colours.h"

namespace roost {
namespace {

/// Draws at three times the size and shrinks the result, which keeps thin gaps and outlines even.
constexpr int kOversampling = 3;

class WorldPainter {
 public:
  WorldPainter(const Box& view, int height, int width)
      : view_(view), scale_(width / view.width()), canvas_(height, width, CV_8UC3, paint_of(kSky)) {
    cv::rectangle(canvas_, pixel({view.left, kGroundY}), {width, height}, paint_of(kGrass), cv::FILLED);
  }

  void draw(const Object& object) {
    const Polygon shape = outline(object);
    if (object.kind() == Kind::Platform) return polygon(shape, kEarth, kEarth);
    const Colour fill = object.kind() == Kind::Tnt ? kTntRed : material_colour(object.material);
    const Colour edge = blend(fill, {0, 0, 0}, 0.55);
    polygon(shape, fill, edge);
    if (object.type == Type::SquareHole || object.type == Type::TriangleHole || object.type == Type::Tnt) {
      Object inner = object;
      inner.scale_x = inner.scale_y = 0.45;
      polygon(outline(inner), blend(fill, kSky, 0.75), edge);
    }
    if (object.kind() == Kind::Pig) face(object, edge);
  }

  [[nodiscard]] const cv::Mat& canvas() const { return canvas_; }

 private:
  [[nodiscard]] cv::Point pixel(Point point) const {
    return {cvRound((point.x - view_.left) * scale_), cvRound((view_.top - point.y) * scale_)};
  }

  void polygon(const Polygon& shape, Colour fill, Colour edge) {
    std::vector<cv::Point> points;
    for (const Point& point : shape) points.push_back(pixel(point));
    cv::fillConvexPoly(canvas_, points, paint_of(fill));
    cv::polylines(canvas_, points, true, paint_of(edge), 2);
  }

  void face(const Object& pig, Colour snout) {
    const double size = type_info(pig.type).width;
    const auto dot = [&](double x, double y, double radius, Colour colour) {
      cv::circle(canvas_, pixel(to_world(pig, {x * size, y * size})), cvRound(radius * size * scale_),
                 paint_of(colour), cv::FILLED);
    };
    dot(0, -0.13, 0.16, blend(kPigGreen, snout, 0.5));
    for (const double x : {-0.22, 0.22}) {
      dot(x, 0.13, 0.12, kPaper);
      dot(x, 0.13, 0.055, kInk);
    }
  }

  Box view_;
  double scale_;
  cv::Mat canvas_;
};

}  // namespace

Box view_of(const Box& contents) {
  constexpr double kLeast = 7;
  constexpr double kMargin = 0.25;
  const Box box = contents.empty() ? Box{0, kGroundY, 0, kGroundY} : contents;
  const double half = std::max(kLeast / 2, box.width() / 2 + kMargin);
  const double bottom = std::min(box.bottom, kGroundY) - kMargin;
  return {box.centre().x - half, bottom, box.centre().x + half, std::max(bottom + kLeast, box.top + kMargin)};
}

Image render_objects(const Objects& objects, const Box& view, int pixels) {
  const double scale = pixels / std::max(view.width(), view.height());
  Image image(std::max(cvRound(view.height() * scale), 1), std::max(cvRound(view.width() * scale), 1));
  WorldPainter painter(view, image.height * kOversampling, image.width * kOversampling);
  for (const Kind kind : {Kind::Platform, Kind::Block, Kind::Tnt, Kind::Pig}) {
    for (const Object& object : objects) {
      if (object.kind() == kind) painter.draw(object);
    }
  }
  cv::resize(painter.canvas(), canvas_of(image), {image.width, image.height}, 0, 0, cv::INTER_AREA);
  return image;
}

Image render_objects(const Objects& objects, int pixels) {
  return render_objects(objects, view_of(bounds(objects)), pixels);
}

Image render_gallery(const std::vector<GalleryItem>& items, int columns) {
  std::vector<Image> images;
  for (const GalleryItem& item : items) {
    // Square, so that the ground is level along each row.
    Box view = view_of(bounds(item.objects));
    const double spare = std::max(0.0, view.height() - view.width()) / 2;
    view = {view.left - spare, view.bottom, view.right + spare,
            std::max(view.top, view.bottom + view.width())};
    images.push_back(render_objects(item.objects, view, items.size() > 16 ? 190 : 320));
    add_caption(images.back(), item.caption);
  }
  return tile(images, columns);
}

}  // namespace roost
