#include "generators/full_level/draft.h"

#include <algorithm>

#include "physics/stability.h"

namespace roost {

Objects Draft::objects() const {
  Objects all;
  for (const Objects& part : parts_) all.insert(all.end(), part.begin(), part.end());
  all.insert(all.end(), land_.platforms.begin(), land_.platforms.end());
  return all;
}

int Draft::count(Kind kind) const {
  return static_cast<int>(std::ranges::count(objects(), kind, &Object::kind));
}

bool Draft::try_replace(size_t site, Objects part) {
  constexpr int kCalmSteps = 4;
  if (!first_movers(make_level(translated(part, {0, kGroundY - land_.sites[site].bottom})), kCalmSteps)
           .empty())
    return false;
  parts_[site] = std::move(part);
  return true;
}

bool Draft::try_add(size_t site, const Objects& added) {
  if (!std::ranges::all_of(added, [&](const Object& object) { return has_room(site, object); })) return false;
  Objects part = parts_[site];
  part.insert(part.end(), added.begin(), added.end());
  return try_replace(site, std::move(part));
}

bool Draft::has_room(size_t site, const Object& object) const {
  const Site& space = land_.sites[site];
  const Box box = bounds(object);
  if (box.left < space.left || box.right > space.right || box.top > space.top + 0.5) return false;
  // Air at the sides keeps it from being wedged. Only a block may touch what is above it.
  const Box room{box.left - 0.02, box.bottom + 0.015, box.right + 0.02,
                 box.top + (shape_of(object) ? -0.015 : 0.03)};
  return std::ranges::none_of(parts_[site],
                              [&](const Object& other) { return separation(bounds(other), room) < 0; });
}

std::vector<Place> Draft::free_places(const Object& model) const {
  const Box size = bounds(model);
  std::vector<Place> places;
  for (size_t site = 0; site < parts_.size(); ++site) {
    const auto offer = [&](double x, double floor) {
      const Object object = translated({model}, {x - size.centre().x, floor - size.bottom})[0];
      if (has_room(site, object)) places.push_back({site, object});
    };
    for (const Object& block : parts_[site]) {
      const Box top = bounds(block);
      if (!shape_of(block) || top.width() < 0.8 * size.width()) continue;
      offer(block.x, top.top);
      if (top.width() < 2.4 * size.width()) continue;
      offer(top.left + 0.6 * size.width(), top.top);
      offer(top.right - 0.6 * size.width(), top.top);
    }
    const Site& space = land_.sites[site];
    for (int step = 0; step < space.width() * 8; ++step) offer(space.left + step / 8.0, space.bottom);
  }
  return places;
}

}  // namespace roost
