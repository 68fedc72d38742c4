#pragma once

#include <string>
#include <vector>

#include "level/birds.h"
#include "render/image.h"

namespace roost {

/// A window on the world that shows the ground and all of `contents`, and is at least 7 units each way, so
/// that single structures share one scale.
Box view_of(const Box& contents);
/// One that also shows the sling and the waiting birds.
Box view_of(const Scene& scene);

/// One of twice the width to its height, in which all of the levels can be played.
Box playing_view(const std::vector<Level>& levels);

/// The objects within `view`, on an image whose longer side has `pixels`.
Image render_objects(const Objects& objects, const Box& view, int pixels);
Image render_objects(const Objects& objects, int pixels = 640);

Image render_scene(const Scene& scene, const Box& view, int pixels);
/// A wide level with platforms gets its sling and birds; anything else is shown close up.
Image render_level(const Level& level, int pixels = 640);

struct GalleryItem {
  Objects objects;
  std::string caption;
  /// Shown only in a gallery of whole levels.
  std::vector<Bird> birds = {};
  Point slingshot = Level().slingshot;
};

GalleryItem gallery_item(Level level, std::string caption);

/// Galleries show the first so many of a batch.
inline constexpr size_t kGallerySize = 64;

/// If any is a wide level with platforms, all get their sling and birds, at one scale.
Image render_gallery(const std::vector<GalleryItem>& items, int columns = 0);

}  // namespace roost
