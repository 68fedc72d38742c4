#pragma once

#include <string>

#include "level/maps.h"
#include "render/image.h"

namespace roost {

/// Fitted into a square; one in space is seen from a little above and to the side.
Image render_drawing(const Drawing& drawing, int pixels = 900);
std::string to_svg(const Drawing& drawing);

/// A Wavefront mesh with the groups "branches", of six-sided tubes, and "leaves".
std::string to_obj(const Drawing& drawing);

}  // namespace roost
