#pragma once

#include <string>

#include "level/birds.h"

namespace roost {

/// The objects on the ground as an <svg> element, for use inside a web page.
std::string to_svg(const Objects& objects, int pixels);
/// The same with the sling, the waiting birds, the marks and numbered arcs. The page sets its size.
std::string to_svg(const Scene& scene, const std::vector<std::vector<Point>>& arcs);

}  // namespace roost
