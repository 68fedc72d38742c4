#include "generators/scenes/stage.h"

#include <algorithm>
#include <cmath>

#include "generators/full_level/terrain.h"

namespace roost::scenes {
namespace {

/// A slope ends this far above the ground, since no rectangle fits into the tip of a wedge.
constexpr double kLip = 0.22;

}  // namespace

Stage::Stage(const Palette& palette, Random& stream) : random(stream), palette_(palette) {
  const double mound = random.chance(0.6) ? std::round(random.uniform(8, 24)) / 10 : 0;
  slingshot_ = {std::round(random.uniform(-90, -78)) / 10, Level().slingshot.y + mound};
  x_ = slingshot_.x + 1;
  if (mound > 0) {
    x_ = slingshot_.x - 0.55;
    cliff(mound);
    flat(random.uniform(1.2, 1.8));
    slope(mound * random.uniform(0.5, 1.1), 0);
  }
  x_ = std::max(x_ + 0.5, slingshot_.x + random.uniform(4.2, 5.5));
}

void Stage::append(const Stage& site) {
  all_.include(site.all_, {x_, 0});
  for (const Object& platform : translated(site.platforms_, {x_, 0}))
    platform.rotation == 0 ? join(bounds(platform)) : platforms_.push_back(platform);
  x_ += site.x_;
  height_ = site.height_;
}

void Stage::place_sling() {
  // The birds wait on the ground behind it.
  constexpr double kBehind = 0.55;
  slingshot_ = {x_ + kBehind, Level().slingshot.y + bedrock_ + height_};
  flat(2 * kBehind);
}

void Stage::rock(const Box& box) {
  const double bottom = box.bottom == 0 ? 0 : bedrock_ + box.bottom;
  const double top = bedrock_ + box.top;
  if (box.width() >= 0.01 && top - bottom >= 0.01)
    join({box.left, kGroundY + bottom, box.right, kGroundY + top});
}

void Stage::join(Box whole) {
  // One that only lengthens an earlier one is joined to it, so that nothing catches on a seam.
  std::erase_if(platforms_, [&](const Object& earlier) {
    const Box other = bounds(earlier);
    const bool joins = earlier.rotation == 0 && std::abs(other.right - whole.left) +
                                                        std::abs(other.top - whole.top) +
                                                        std::abs(other.bottom - whole.bottom) <
                                                    1e-3;
    if (joins) whole.left = other.left;
    return joins;
  });
  platforms_.push_back(platform_between(whole.left, whole.bottom, whole.right, whole.top));
}

void Stage::flat(double width) {
  rock({x_, 0, x_ + width, height_});
  x_ += width;
}

void Stage::hollow(double width, double floor, double ceiling) {
  rock({x_, 0, x_ + width, floor});
  rock({x_, ceiling, x_ + width, height_});
  x_ += width;
}

void Stage::slope(double width, double to) {
  const double low = std::max(std::min(height_, to), kLip - bedrock_);
  const double rise = std::max(height_, to) - low;
  if (rise < 0.1) {
    cliff(to);
    return flat(width);
  }
  const double side = to > height_ ? 1 : -1;
  const double foot = side > 0 ? x_ : x_ + width;
  const double tilt = std::atan2(rise, width);
  // A tilted slab makes the surface. It is as thick as it can be without a corner leaving the hill, and steps
  // fill the rest.
  const double depth =
      std::min({rise * std::cos(tilt), (bedrock_ + low) / std::cos(tilt), 0.55 / std::sin(tilt), 0.9});
  const double unit = type_info(Type::Platform).width;
  platforms_.push_back({Type::Platform, Material::None, foot + side * (width + depth * std::sin(tilt)) / 2,
                        kGroundY + bedrock_ + low + (rise - depth * std::cos(tilt)) / 2, side * degrees(tilt),
                        std::hypot(width, rise) / unit, depth / unit});
  const int steps = static_cast<int>(std::ceil(rise * std::cos(tilt) / depth - 0.01));
  for (int step = 0; step < steps; ++step) {
    const double near = foot + side * width * step / steps;
    const double far = foot + side * width;
    rock({std::min(near, far), 0, std::max(near, far), low + rise * step / steps - (step > 0 ? 0.01 : 0)});
  }
  x_ += width;
  height_ = to;
}

void Stage::place(const Building& built, double margin) {
  const Box box = bounds(built.objects);
  add(built, x_ + margin - box.left, height_);
  flat(box.width() + 2 * margin);
}

void Stage::place_aslant(const Building& built, double degrees) {
  constexpr double kMargin = 0.15;
  const Box box = bounds(built.objects);
  const double length = box.width() + 2 * kMargin;
  Building shifted;
  shifted.include(built, {kMargin - box.left, 0});
  height_ = std::max(height_, kLip - std::min(length * std::sin(radians(degrees)), 0.0));
  add(shifted.turned(degrees), x_, height_);
  slope(length * std::cos(radians(degrees)), height_ + length * std::sin(radians(degrees)));
}

void Stage::climb(double to) {
  const double rise = std::abs(to - height_);
  if (rise > 1.3 && random.chance(0.4)) {
    slope(rise * random.uniform(0.2, 0.5), std::lerp(height_, to, random.uniform(0.35, 0.65)));
    flat(random.uniform(0.6, 0.9));
  }
  slope(std::min(std::abs(to - height_) * random.uniform(0.5, 1.8), 2.2), to);
}

}  // namespace roost::scenes
