#include "render/svg.h"

#include <fmt/format.h>

#include "render/colours.h"
#include "render/level_picture.h"

namespace roost {
std::string to_svg(const Objects& objects, int pixels) {
  const Box view = view_of(bounds(objects));
  std::string svg = fmt::format(
      R"(<svg role="img" aria-label="a structure" width="{}" viewBox="{:.2f} {:.2f} {:.2f} {:.2f}" style="background:{}">)"
      R"(<rect x="{:.2f}" y="{}" width="{:.2f}" height="1" fill="{}"/><g stroke="{}" stroke-width="0.02">)",
      pixels, view.left, -view.top, view.width(), view.height(), hex_colour(kSky), view.left, -kGroundY,
      view.width(), hex_colour(kGrass), hex_colour(kInk));
  for (const Object& object : objects) {
    const Kind kind = object.kind();
    const Colour colour = kind == Kind::Tnt        ? kTntRed
                          : kind == Kind::Platform ? kEarth
                                                   : material_colour(object.material);
    svg += fmt::format(R"(<polygon fill="{}" points=")", hex_colour(colour));
    for (const Point& corner : outline(object)) svg += fmt::format("{:.2f},{:.2f} ", corner.x, -corner.y);
    svg += "\"/>";
  }
  return svg + "</g></svg>";
}

}  // namespace roost
