#include "render/svg.h"

#include <fmt/format.h>

#include "render/colours.h"
#include "render/level_picture.h"

namespace roost {
namespace {

std::string points_of(const std::vector<Point>& points, size_t stride = 1) {
  std::string text;
  for (size_t i = (points.size() + stride - 1) % stride; i < points.size(); i += stride)
    text += fmt::format("{:.2f},{:.2f} ", points[i].x, -points[i].y);
  return text;
}

std::string polygon_of(const Polygon& shape, Colour colour, std::string_view more = "") {
  return fmt::format(R"(<polygon fill="{}" points="{}"{}/>)", hex_colour(colour), points_of(shape), more);
}

/// Up to the end of the objects, within a group.
std::string opened(const Objects& objects, const Box& view, std::string_view attributes) {
  std::string svg =
      fmt::format(R"(<svg role="img" {} viewBox="{:.2f} {:.2f} {:.2f} {:.2f}" style="background:{}">)",
                  attributes, view.left, -view.top, view.width(), view.height(), hex_colour(kSky));
  for (const Object& object : objects) {
    if (object.kind() == Kind::Platform)
      svg += polygon_of(outline(object), kEarth,
                        fmt::format(R"( stroke="{}" stroke-width="0.03")", hex_colour(kEarth)));
  }
  svg += fmt::format(
      R"(<rect x="{:.2f}" y="{}" width="{:.2f}" height="1" fill="{}"/><g stroke="{}" stroke-width="0.02">)",
      view.left - view.width(), -kGroundY, 3 * view.width(), hex_colour(kGrass), hex_colour(kInk));
  for (const Object& object : objects) {
    if (object.kind() != Kind::Platform)
      svg += polygon_of(outline(object),
                        object.kind() == Kind::Tnt ? kTntRed : material_colour(object.material));
  }
  return svg;
}

}  // namespace

std::string to_svg(const Objects& objects, int pixels) {
  return opened(objects, view_of(bounds(objects)),
                fmt::format(R"(aria-label="a structure" width="{}")", pixels)) +
         "</g></svg>";
}

std::string to_svg(const Scene& scene, const std::vector<std::vector<Point>>& arcs) {
  constexpr double kMostSky = 3;
  Box view = view_of(scene);
  const double highest = view.top + kMostSky;
  for (const std::vector<Point>& arc : arcs) {
    for (const Point& point : arc) view.top = std::max(view.top, std::min(point.y + 0.5, highest));
  }
  std::string svg = opened(scene.objects, view, R"(aria-label="the level and its solution")");
  Polygon post = post_collider();
  for (Point& corner : post) corner = {corner.x + scene.slingshot.x, corner.y + scene.slingshot.y};
  svg += polygon_of(post, kEarth);
  for (const Missile& bird : queued_birds(scene.slingshot, scene.waiting))
    svg += polygon_of(outline(bird), bird_colour(bird.bird));
  for (size_t i = 0; i < arcs.size(); ++i) {
    if (arcs[i].empty()) continue;
    const Point end = arcs[i].back();
    svg += fmt::format(
        R"(<polyline fill="none" stroke-width="0.05" stroke-dasharray="0.15 0.12" points="{0}"/>)"
        R"(<circle cx="{1:.2f}" cy="{2:.2f}" r="0.3" fill="#fff"/><g transform="translate({1:.2f} {2:.2f}) scale(0.04) ">)"
        R"(<text y="4" stroke="none" text-anchor="middle">{3}</text></g>)",
        points_of(arcs[i], 4), end.x, -end.y, i + 1);
  }
  for (size_t i = 0; i < scene.marks.size(); ++i) {
    svg += fmt::format(
        R"svg(<g class="mark" stroke="none" transform="translate({:.2f} {:.2f}) scale(0.032)"><circle r="7.5" fill="{}"/>)svg"
        R"(<text y="4" style="fill:#fff" text-anchor="middle">{}</text></g>)",
        scene.marks[i].x + kMarkOffset, -scene.marks[i].y - kMarkOffset, hex_colour(kMarkBlue), i + 1);
  }
  return svg + "</g></svg>";
}

}  // namespace roost
