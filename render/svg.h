#pragma once

#include <string>

#include "level/level.h"

namespace roost {

/// The objects on the ground as an <svg> element, for use inside a web page.
std::string to_svg(const Objects& objects, int pixels);

}  // namespace roost
