#pragma once

#include <string>
#include <vector>

#include "level/geometry.h"
#include "render/image.h"

namespace roost {

/// A window on the world that shows the ground and all of `contents`, and is at least 7 units each way, so
/// that single structures share one scale.
Box view_of(const Box& contents);

/// The objects within `view`, on an image whose longer side has `pixels`.
Image render_objects(const Objects& objects, const Box& view, int pixels);
Image render_objects(const Objects& objects, int pixels = 640);

struct GalleryItem {
  Objects objects;
  std::string caption;
};

/// Galleries show the first so many of a batch.
inline constexpr size_t kGallerySize = 64;

Image render_gallery(const std::vector<GalleryItem>& items, int columns = 0);

}  // namespace roost
