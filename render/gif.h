#pragma once

#include <functional>
#include <string>

#include "render/image.h"

namespace roost {

struct GifFrame {
  Image image;
  int centiseconds;
};

/// A looping GIF of `count` frames of one size. They are asked for one at a time, some of them twice.
std::string to_gif(size_t count, const std::function<GifFrame(size_t)>& frame);

}  // namespace roost
