#pragma once

#include "level/level.h"
#include "render/image.h"

namespace roost {

/// The picture that the LLMs4PCG competition's classifier takes: the blocks in black on a white square of
/// 1024 pixels, centred, and fitted within a margin of 100.
Image render_silhouette(const Objects& objects);

}  // namespace roost
