#pragma once

#include <span>

#include "level/level.h"

// Solid ground from an outline that someone has drawn.
namespace roost {

/// The top of a freehand line or loop, in a few corners from left to right. What is nearly level becomes
/// level, so that it can be built on. Empty if the line is too narrow or does not rise above the ground.
std::vector<Point> surface_of(std::span<const Point> line);

/// Platforms that fill all between the ground and a surface, and stick out nowhere. Its corners must run
/// from left to right.
Objects solid_ground(std::span<const Point> surface);

}  // namespace roost
