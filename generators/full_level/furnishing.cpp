#include "generators/full_level/furnishing.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace roost {
namespace {

/// Up to 4 units: a bird that lands on one hardly troubles another that is farther away.
double distance_to_kind(const Objects& objects, Kind kind, const Object& from) {
  double nearest = 4;
  for (const Object& object : objects) {
    if (object.kind() == kind && object != from)
      nearest = std::min(nearest, std::hypot(object.x - from.x, object.y - from.y));
  }
  return nearest;
}

double pig_rank(const Objects& level, const Objects& part, const Object& pig) {
  // A structure without a pig would only be in the way.
  const bool alone = std::ranges::none_of(
      part, [&](const Object& other) { return other.kind() == Kind::Pig && other != pig; });
  const bool within = std::abs(pig.x - bounds(part).centre().x) < bounds(part).width() / 2 - 0.3;
  return std::min(shelter(part, {pig.x, pig.y}), 2.0) + 0.6 * distance_to_kind(level, Kind::Pig, pig) +
         (alone ? 2 : 0) + (within ? 1 : 0);
}

/// Adds `model` at the best place at which its site still stands.
template <class Rank>
bool add_at_best(Draft& draft, const Object& model, Random& random, const Rank& rank) {
  constexpr size_t kMostTried = 12;
  const Objects level = draft.objects();
  std::vector<std::pair<double, Place>> ranked;
  for (const Place& place : draft.free_places(model))
    ranked.emplace_back(-rank(level, place) - random.uniform(0, 0.6), place);
  std::ranges::stable_sort(ranked, {}, &std::pair<double, Place>::first);
  for (size_t i = 0; i < std::min(ranked.size(), kMostTried); ++i) {
    if (draft.try_add(ranked[i].second.site, {ranked[i].second.object})) return true;
  }
  return false;
}

bool remove_worst_pig(Draft& draft) {
  const Objects level = draft.objects();
  std::vector<std::pair<double, Place>> ranked;
  for (size_t site = 0; site < draft.sites().size(); ++site) {
    for (const Object& object : draft.part(site)) {
      if (object.kind() == Kind::Pig)
        ranked.emplace_back(pig_rank(level, draft.part(site), object), Place{site, object});
    }
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<double, Place>::first);
  return std::ranges::any_of(ranked, [&](const std::pair<double, Place>& pig) {
    Objects part = draft.part(pig.second.site);
    std::erase(part, pig.second.object);
    return draft.try_replace(pig.second.site, std::move(part));
  });
}

}  // namespace

double shelter(const Objects& objects, Point point) {
  std::array<int, 3> sides{};
  for (const Object& object : objects) {
    if (object.kind() != Kind::Block) continue;
    const Box box = bounds(object);
    if (box.bottom <= point.y && point.y <= box.top) ++sides[box.right < point.x ? 0 : 1];
    if (box.left <= point.x && point.x <= box.right && box.bottom > point.y) ++sides[2];
  }
  return std::ranges::min(sides) + 0.25 * static_cast<double>(3 - std::ranges::count(sides, 0));
}

bool settle_pigs(Draft& draft, int count, Random& random) {
  const auto rank = [&](const Objects& level, const Place& place) {
    return pig_rank(level, draft.part(place.site), place.object);
  };
  while (draft.count(Kind::Pig) > count) {
    if (!remove_worst_pig(draft)) return false;
  }
  while (draft.count(Kind::Pig) < count) {
    if (!add_at_best(draft, make_pig(0, 0), random, rank)) return false;
  }
  return true;
}

bool place_tnt(Draft& draft, int count, Random& random) {
  const auto rank = [](const Objects& level, const Place& place) {
    // Right beside a pig it would give the level away.
    return 0.5 * distance_to_kind(level, Kind::Tnt, place.object) -
           std::abs(distance_to_kind(level, Kind::Pig, place.object) - 1.5);
  };
  while (draft.count(Kind::Tnt) < count) {
    if (!add_at_best(draft, {Type::Tnt}, random, rank)) return false;
  }
  return true;
}

bool add_ornament(Draft& draft, const Forbidden& forbidden, Random& random) {
  constexpr std::array<Type, 4> kOrnaments = {Type::Triangle, Type::TriangleHole, Type::Circle,
                                              Type::CircleSmall};
  Objects model = {{random.pick(kOrnaments), static_cast<Material>(random.index(kMaterialCount))}};
  if (!avoid_forbidden(model, forbidden, random)) return false;
  std::vector<Place> places = draft.free_places(model[0]);
  std::erase_if(places, [&](const Place& place) {
    const Box box = bounds(place.object);
    const Box sky{box.left, box.top, box.right, INFINITY};
    const auto covers = [&](const Object& other) { return separation(bounds(other), sky) < 0; };
    return box.bottom < draft.sites()[place.site].bottom + 0.1 ||
           std::ranges::any_of(draft.part(place.site), covers);
  });
  if (places.empty()) return false;
  const Place& place = random.pick(places);
  return draft.try_add(place.site, {place.object});
}

void decorate(Draft& draft, const Forbidden& forbidden, Random& random) {
  for (size_t tries = 2 * draft.sites().size(); tries > 0; --tries) add_ornament(draft, forbidden, random);
}

}  // namespace roost
