#include "builder/architect/terrain.h"

#include <cmath>
#include <numbers>

#include "builder/architect/plot.h"

namespace roost::architect {
namespace {

constexpr double kDegree = std::numbers::pi / 180;

/// Calls `visit` with a value for each cell, and with whether it is an anchor. An anchor takes the place of
/// its cell's middle, so that edges can meet exactly.
template <class Visit>
void for_each_cell(double from, double to, double cell, const std::vector<double>& anchors,
                   const Visit& visit) {
  std::vector<double> exact(static_cast<size_t>(std::max(to - from, 0.0) / cell) + 1, NAN);
  for (const double anchor : anchors) {
    const double at = std::round((anchor - from) / cell);
    if (at >= 0 && at < static_cast<double>(exact.size())) exact[static_cast<size_t>(at)] = anchor;
  }
  for (size_t i = 0; i < exact.size(); ++i)
    visit(std::isnan(exact[i]) ? from + static_cast<double>(i) * cell : exact[i], !std::isnan(exact[i]));
}

double tilt_of(const Slab& slab) {
  return std::atan2(slab.right.y - slab.left.y, slab.right.x - slab.left.x);
}

}  // namespace

Slab slab_of(const Object& platform) {
  constexpr double kSteepest = 85;
  const double unit = type_info(Type::Platform).width;
  double width = std::abs(platform.scale_x) * unit;
  double depth = std::abs(platform.scale_y) * unit;
  double tilt = std::remainder(platform.rotation, 180);
  if (std::abs(tilt) > kSteepest) {
    std::swap(width, depth);
    tilt = std::remainder(tilt, 90);
  }
  if (width * std::abs(tilt) * kDegree < kCell) tilt = 0;
  const Point along{std::cos(tilt * kDegree), std::sin(tilt * kDegree)};
  const Point top{platform.x - along.y * depth / 2, platform.y + along.x * depth / 2};
  return {{top.x - along.x * width / 2, top.y - along.y * width / 2},
          {top.x + along.x * width / 2, top.y + along.y * width / 2},
          depth};
}

Object platform_of(const Slab& slab) {
  const double unit = type_info(Type::Platform).width;
  const double tilt = tilt_of(slab);
  return {Type::Platform,
          Material::None,
          (slab.left.x + slab.right.x + slab.depth * std::sin(tilt)) / 2,
          (slab.left.y + slab.right.y - slab.depth * std::cos(tilt)) / 2,
          tilt / kDegree,
          std::hypot(slab.right.x - slab.left.x, slab.right.y - slab.left.y) / unit,
          slab.depth / unit};
}

Trait along_plot(double x) { return steps(x - kPlot.left, 0.5, 72); }

void Terrain::add(const Slab& slab) {
  slabs_.push_back(slab);
  last_ = slab;
  if (!slab.is_flat()) last_slope_ = slab;
  frontier_ = std::max(frontier_, slab.right.x);
}

double Terrain::surface(double x) const {
  constexpr double kEdge = 0.002;
  double y = kGroundY;
  for (const auto& [left, right, depth] : slabs_) {
    if (x > left.x - kEdge && x < right.x + kEdge && right.x > left.x)
      y = std::max(y, left.y + (right.y - left.y) * (x - left.x) / (right.x - left.x));
  }
  return y;
}

std::vector<double> Terrain::ends(double Point::*axis) const {
  std::vector<double> all;
  for (const Slab& slab : slabs_) all.insert(all.end(), {slab.left.*axis, slab.right.*axis});
  return all;
}

void Terrain::ask_left(Question& question) const {
  const double run = last_slope_.right.x - last_slope_.left.x;
  for_each_cell(kPlot.left, kPlot.right, 2 * kCell, ends(&Point::x), [&](double x, bool anchored) {
    question.add(x, [&](auto give) {
      give({along_plot(x), offset(x - last_.right.x), offset(x - last_.left.x), offset(x - frontier_),
            offset(x - last_slope_.left.x), whether(anchored),
            steps(x - last_slope_.left.x + run / 24, run / 24 + 1e-9, 26), length(surface(x) - kGroundY)});
    });
  });
}

void Terrain::ask_height(Question& question, const Slab& begun) const {
  const bool is_rise = question.topic() == Topic::Rise;
  const double there = surface(is_rise ? begun.right.x : begun.left.x);
  std::vector<double> anchors = ends(&Point::y);
  anchors.push_back(there);
  for_each_cell(kGroundY - 3, kGroundY + 15, kCell, anchors, [&](double y, bool anchored) {
    question.add(y, [&](auto give) {
      const auto give_with = [&](auto... more) {
        give({steps(y - kGroundY, kCell, 201), steps(y - kGroundY + 0.5, 0.25, 62), offset(y - last_.right.y),
              offset(y - last_.left.y), offset(y - there), offset(y - last_slope_.left.y),
              offset(y - last_slope_.right.y), whether(anchored), more...});
      };
      if (!is_rise) return give_with();
      give_with(offset(y - begun.left.y),
                steps(tilt_of({begun.left, {begun.right.x, y}}) / kDegree + 90, 4, 46));
    });
  });
}

void Terrain::ask_right(Question& question, const Slab& begun) const {
  const double from = begun.left.x;
  for_each_cell(from + kCell, kPlot.right + 1, kCell, ends(&Point::x), [&](double x, bool anchored) {
    question.add(x, [&](auto give) {
      give({steps(x - from, 2 * kCell, 151), length((x - from) / 2), offset(x - last_.right.x),
            offset(x - last_slope_.right.x), offset(surface(x) - begun.left.y), along_plot(x),
            whether(anchored)});
    });
  });
}

void Terrain::ask_depth(Question& question, const Slab& begun) const {
  const double low = std::min(begun.left.y, begun.right.y);
  const double down = std::cos(tilt_of(begun));
  for_each_cell(kCell, 15, kCell, {last_.depth, (low - kGroundY) / down}, [&](double depth, bool anchored) {
    question.add(depth, [&](auto give) {
      const double bottom = low - depth * down;
      give({steps(depth, kCell, 65), length(depth), offset(bottom - kGroundY), offset(depth - last_.depth),
            offset(bottom - last_.right.y), whether(anchored)});
    });
  });
}

Question Terrain::ask(Topic topic, const Slab& begun, bool described) const {
  Question question(topic, described);
  if (topic == Topic::Left) {
    ask_left(question);
  } else if (topic == Topic::Right) {
    ask_right(question, begun);
  } else if (topic == Topic::Depth) {
    ask_depth(question, begun);
  } else {
    ask_height(question, begun);
  }
  return question;
}

Question Terrain::ask_sling_x() const {
  const double first = slabs_.empty() ? 0 : slabs_.front().left.x;
  Question question(Topic::SlingX);
  for_each_cell(-20, 10, kCell, {}, [&](double x, bool /*anchored*/) {
    question.add(x, [&](auto give) {
      give({steps(x + 14, 0.1, 113), along_plot(x), offset(x - first), length(surface(x) - kGroundY)});
    });
  });
  return question;
}

Question Terrain::ask_sling_y(double x) const {
  const double usual = Level().slingshot.y;
  const double on_top = surface(x) - kGroundY + usual;
  Question question(Topic::SlingY);
  for_each_cell(kGroundY - 1, kGroundY + 15, 0.1, {on_top}, [&](double y, bool /*anchored*/) {
    question.add(y, [&](auto give) {
      give({steps(y - kGroundY, 0.25, 64), offset(y - usual), offset(y - on_top)});
    });
  });
  return question;
}

}  // namespace roost::architect
