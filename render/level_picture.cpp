#include "render/level_picture.h"

#include <algorithm>

#include "level/edges.h"
#include "level/metadata.h"
#include "render/world_painter.h"

namespace roost {
namespace {

bool is_landscape(const Objects& objects) {
  return bounds(objects).width() > 7.5 && std::ranges::count(objects, Kind::Platform, &Object::kind) > 0;
}

/// One size for nearly all levels of a gallery, so that the ground is level along each row.
Box gallery_view(const Objects& objects) {
  const Box view = view_of(bounds(objects));
  const double spare = std::max(0.0, view.height() - view.width()) / 2;
  return {view.left - spare, view.bottom, view.right + spare, std::max(view.top, view.bottom + view.width())};
}

Image whole_levels_gallery(const std::vector<GalleryItem>& items, int columns) {
  std::vector<Scene> scenes;
  Point size;
  for (const GalleryItem& item : items) {
    const Box view = view_of(scenes.emplace_back(Scene{item.objects, {}, item.birds, item.slingshot, {}}));
    size = {std::max(size.x, view.width()), std::max(size.y, view.height() + 0.6)};
  }
  std::vector<Image> images;
  for (size_t i = 0; i < items.size(); ++i) {
    const Box view = view_of(scenes[i]);
    const double left = view.centre().x - size.x / 2;
    images.push_back(render_scene(scenes[i], {left, view.bottom, left + size.x, view.bottom + size.y},
                                  items.size() > 16 ? 480 : 620));
    add_caption(images.back(), items[i].caption);
  }
  return tile(images,
              columns > 0 ? columns : std::min(items.size() > 16 ? 4 : 3, static_cast<int>(items.size())));
}

}  // namespace

GalleryItem gallery_item(Level level, std::string caption) {
  return {std::move(level.objects), std::move(caption), std::move(level.birds), level.slingshot};
}

Box view_of(const Box& contents) {
  constexpr double kLeast = 7;
  constexpr double kMargin = 0.25;
  const Box box = contents.empty() ? Box{0, kGroundY, 0, kGroundY} : contents;
  const double half = std::max(kLeast / 2, box.width() / 2 + kMargin);
  const double bottom = std::min(box.bottom, kGroundY) - kMargin;
  return {box.centre().x - half, bottom, box.centre().x + half, std::max(bottom + kLeast, box.top + kMargin)};
}

Box view_of(const Scene& scene) {
  Box contents = bounds(scene.objects);
  double queue = 0.5;
  for (const Bird bird : scene.waiting) queue += size_of({bird}).x + 0.1;
  contents.include(Point{scene.slingshot.x - std::clamp(queue, 1.5, 8.0), sling_rest(scene.slingshot).y});
  contents.bottom = kGroundY - 0.25;
  return view_of(contents);
}

Box playing_view(const std::vector<Level>& levels) {
  Box view{-11, kGroundY - 0.5, 13, kGroundY + 11.5};
  for (const Level& level : levels) {
    view.include(describe(level.objects).box);
    view.include(level.slingshot);
  }
  const double height = std::max(view.height(), view.width() / 2);
  return {view.left, view.bottom, view.left + 2 * height, view.bottom + height};
}

Image render_objects(const Objects& objects, const Box& view, int pixels) {
  WorldPainter painter(view, pixels);
  painter.draw(objects);
  return painter.picture();
}

Image render_objects(const Objects& objects, int pixels) {
  return render_objects(objects, view_of(bounds(objects)), pixels);
}

Image render_scene(const Scene& scene, const Box& view, int pixels) {
  WorldPainter painter(view, pixels);
  painter.draw(scene);
  return painter.picture();
}

Image render_level(const Level& level, int pixels) {
  Scene scene = opening_scene(level);
  scene.edge = edge_of(level);
  if (!is_landscape(level.objects)) {
    Box contents = bounds(level.objects);
    for (const size_t i : beyond_edge(level))
      contents.include(Point{std::copysign(edge_of(level), level.objects[i].x), kGroundY});
    scene.shows_sling = false;
    return render_scene(scene, view_of(contents), pixels);
  }
  return render_scene(scene, view_of(scene), pixels);
}

Image render_gallery(const std::vector<GalleryItem>& items, int columns) {
  if (std::ranges::any_of(items, is_landscape, &GalleryItem::objects))
    return whole_levels_gallery(items, columns);
  const int pixels = items.size() > 16 ? 190 : 320;
  std::vector<Image> images;
  for (const GalleryItem& item : items) {
    images.push_back(render_objects(item.objects, gallery_view(item.objects), pixels));
    add_caption(images.back(), item.caption);
  }
  return tile(images, columns);
}

}  // namespace roost
