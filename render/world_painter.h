#pragma once

#include "level/birds.h"
#include "render/canvas.h"

namespace roost {

/// Draws the game's things within a view. Only files of render/ include this.
class WorldPainter {
 public:
  /// The picture's longer side has `pixels`.
  WorldPainter(const Box& view, int pixels);

  /// With the ground.
  void draw(const Objects& objects);
  /// With the ground, the sling, the birds, the blasts, the trail, the marks and the score.
  void draw(const Scene& scene);
  /// Shades what lies beyond x = ±`edge`.
  void draw_edges(double edge);
  [[nodiscard]] Image picture() const;

 private:
  [[nodiscard]] cv::Point pixel(Point point) const;
  void polygon(const Polygon& shape, Colour fill, Colour edge);
  void dot(Point centre, double radius, Colour colour);
  void draw_object(const Object& object);
  void draw_missile(const Missile& missile);
  void draw_marks(const Scene& scene);
  void draw_sling(Point slingshot);

  Box view_;
  cv::Size size_;
  double scale_;
  cv::Mat canvas_;
};

}  // namespace roost
