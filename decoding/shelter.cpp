#include "decoding/shelter.h"

#include <algorithm>
#include <cmath>

#include "level/xml.h"

namespace roost {
namespace {

/// Where the pig could rest under a roof without touching anything else.
std::vector<Object> sheltered_places(const Objects& others, Object pig) {
  constexpr double kStep = 0.05;
  constexpr int kStepsEachWay = 60;
  const double x = pig.x;
  pig.rotation = 0;
  std::vector<Box> floors = {{-kMaxCoordinate, kGroundY - 1, kMaxCoordinate, kGroundY}};
  for (const Object& other : others) {
    if (other.kind() != Kind::Pig && std::abs(std::remainder(other.rotation, 90)) < 3)
      floors.push_back(bounds(other));
  }
  std::vector<Object> places;
  for (const Box& floor : floors) {
    pig.y = floor.top + pig.info().height / 2 + 0.005;
    for (int step = -kStepsEachWay; step <= kStepsEachWay; ++step) {
      pig.x = x + step * kStep;
      const auto is_in_the_way = [&](const Object& other) {
        return separation(bounds(other), bounds(pig)) < 0 && separation(outline(other), outline(pig)) < 0;
      };
      if (pig.x > floor.left + kStep && pig.x < floor.right - kStep && has_roof(others, pig) &&
          std::ranges::none_of(others, is_in_the_way))
        places.push_back(pig);
    }
  }
  return places;
}

}  // namespace

bool has_roof(const Objects& objects, const Object& pig) {
  constexpr double kLeastCover = 0.1;
  const Box own = bounds(pig);
  return std::ranges::any_of(objects, [&](const Object& object) {
    const Box box = bounds(object);
    return object.kind() == Kind::Block && box.bottom > pig.y &&
           std::min(box.right, own.right) - std::max(box.left, own.left) > kLeastCover;
  });
}

std::vector<size_t> unsheltered(const Level& original, const Version& version) {
  std::vector<size_t> pigs;
  const Objects& objects = version.level.objects;
  for (size_t i = 0; i < objects.size(); ++i) {
    if (objects[i].kind() == Kind::Pig && has_roof(original.objects, original.objects[version.origins[i]]) &&
        !has_roof(objects, objects[i]))
      pigs.push_back(i);
  }
  return pigs;
}

Version resheltered(const Level& original, Version version) {
  constexpr size_t kMostTries = 4;
  for (const size_t i : unsheltered(original, version)) {
    const Object& was = original.objects[version.origins[i]];
    Objects others = version.level.objects;
    others.erase(others.begin() + static_cast<ptrdiff_t>(i));
    std::vector<Object> places = sheltered_places(others, was);
    std::erase_if(places, [&](const Object& place) {
      return crosses_platform(others, bounds(was), {place.x, place.y});
    });
    std::ranges::stable_sort(
        places, {}, [&](const Object& place) { return std::hypot(place.x - was.x, place.y - was.y); });
    for (size_t k = 0; k < std::min(places.size(), kMostTries); ++k) {
      Level moved = version.level;
      moved.objects[i] = make_level({places[k]}).objects[0];
      if (!simulate(moved).stands) continue;
      version.level = std::move(moved);
      break;
    }
  }
  return version;
}

}  // namespace roost
