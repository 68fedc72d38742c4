#include "render/silhouette_picture.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "level/geometry.h"
#include "render/canvas.h"

namespace roost {

Image render_silhouette(const Objects& objects) {
  constexpr int kSide = 1024;
  constexpr int kMargin = 100;
  // The game's sprites are as large as the colliders with their skin.
  constexpr double kSpriteSkin = 0.01;
  constexpr int kFractionBits = 8;
  std::vector<Polygon> shapes;
  Box box;
  for (Object block : objects) {
    if (block.kind() != Kind::Block) continue;
    block.scale_x = 1 + 2 * kSpriteSkin / block.info().width;
    block.scale_y = 1 + 2 * kSpriteSkin / block.info().height;
    for (Polygon& shape : colliders(block)) {
      for (const Point corner : shape) box.include(corner);
      shapes.push_back(std::move(shape));
    }
  }
  Image image(kSide, kSide, kPaper);
  cv::Mat canvas = canvas_of(image);
  for (const Polygon& shape : shapes) {
    const double scale = (kSide - 2 * kMargin - 1) / std::max(box.width(), box.height());
    const auto pixel = [&](double offset) {
      return cvRound(((kSide - 1) / 2.0 + offset * scale) * (1 << kFractionBits));
    };
    std::vector<std::vector<cv::Point>> corners(1);
    for (const Point corner : shape)
      corners[0].emplace_back(pixel(corner.x - box.centre().x), pixel(box.centre().y - corner.y));
    cv::fillPoly(canvas, corners, cv::Scalar::all(0), cv::LINE_8, kFractionBits);
  }
  return image;
}

}  // namespace roost
