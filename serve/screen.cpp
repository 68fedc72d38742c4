#include "serve/screen.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/birds.h"

namespace roost::serve {
namespace {

/// Where a unit is 24 pixels, the sling's box is 17 by 49.
constexpr double kUsualScale = 24;
constexpr int kUsualSpan = 17 + 49;
/// The game's camera, zoomed out.
constexpr Point kCameraCentre{0, -1};
constexpr double kCameraWidth = 35;
/// This is 4 pixels a unit, which shows several times as far as a bird flies.
constexpr int kLeastSpan = 11;

Point box_corner(Point slingshot) { return {slingshot.x - 0.5, slingshot.y + 25 / kUsualScale}; }

/// A platform counts with its centre only, since terrain often runs out of the picture.
Box must_show(const Level& level) {
  Box box;
  for (const Object& object : level.objects) {
    if (object.kind() == Kind::Platform) {
      box.include(Point{object.x, std::max(object.y, kGroundY)});
    } else {
      box.include(bounds(object));
    }
  }
  for (const Missile& bird : queued_birds(level.slingshot, level.birds)) {
    for (const Point& corner : outline(bird)) box.include(corner);
  }
  box.include(box_corner(level.slingshot));
  box.include(Point{level.slingshot.x + 0.5, kGroundY});
  constexpr double kMargin = 0.25;
  return {box.left - kMargin, kGroundY - kMargin, box.right + kMargin, box.top + kMargin};
}

/// Where a stretch of that `length` starts that holds `low` to `high`, as near to `usual` as can be. If it
/// is too short, it holds the `sling` at least.
double start_of(double usual, double length, double low, double high, double sling) {
  const double start = std::min(std::max(usual, high - length), low);
  return high - low <= length ? start : std::clamp(start, sling + 2 - length, sling - 2);
}

}  // namespace

Screen::Screen(const Level& level, int width)
    : width_(width),
      slingshot_(level.slingshot),
      span_(static_cast<int>(kUsualSpan * width / (kUsualScale * kCameraWidth))) {
  const Box shown = must_show(level);
  const Point usual{width_ / scale(), kScreenHeight / scale()};
  const double share = std::min({1.0, usual.x / shown.width(), usual.y / shown.height()});
  span_ = std::max(static_cast<int>(span_ * share), kLeastSpan);
  const double height = kScreenHeight / scale();
  const double left =
      start_of(kCameraCentre.x - usual.x / 2, width_ / scale(), shown.left, shown.right, slingshot_.x);
  const double top =
      height + start_of(kCameraCentre.y - usual.y / 2, height, shown.bottom, shown.top, slingshot_.y);
  const Point corner = box_corner(slingshot_);
  corner_ = {std::round((corner.x - left) * scale()), std::round((top - corner.y) * scale())};
}

double Screen::scale() const { return kUsualScale * span_ / kUsualSpan; }

Point Screen::pixel(Point place) const {
  const Point corner = box_corner(slingshot_);
  return {corner_.x + (place.x - corner.x) * scale(), corner_.y - (place.y - corner.y) * scale()};
}

Box Screen::view() const {
  const Point corner = box_corner(slingshot_);
  const double left = corner.x - corner_.x / scale();
  const double top = corner.y + corner_.y / scale();
  return {left, top - kScreenHeight / scale(), left + width_ / scale(), top};
}

std::vector<Point> Screen::sling_box() const {
  const double width = std::round(17.0 * span_ / kUsualSpan);
  const double right = corner_.x + width;
  const double bottom = corner_.y + span_ - width;
  return {{corner_.x, bottom}, corner_, {right, corner_.y}, {right, bottom}};
}

Shot Screen::shot(Point release, int tap) const {
  const Point rest = pixel(sling_rest(slingshot_));
  const Point flight{rest.x - release.x, release.y - rest.y};
  return rounded({std::atan2(flight.y, flight.x) * 180 / std::numbers::pi,
                  std::min(std::hypot(flight.x, flight.y) / scale(), 1.0),
                  std::clamp(tap / 1000.0, 0.0, 60.0)});
}

}  // namespace roost::serve
