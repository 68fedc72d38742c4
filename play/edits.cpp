#include "play/edits.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "level/metadata.h"
#include "physics/flight.h"
#include "physics/stability.h"
#include "play/free_spots.h"
#include "play/journey.h"

namespace roost {
namespace {

Point place_of(const Object& object) { return {object.x, object.y}; }

Object take_out(Level& level, size_t index) {
  const Object object = level.objects[index];
  level.objects.erase(level.objects.begin() + static_cast<ptrdiff_t>(index));
  return object;
}

/// A guess at how hard a pig is to kill there: behind cover, far away, and apart from the other pigs.
double safety_of(const Objects& objects, const Object& pig) {
  double nearest = 4;
  for (const Object& other : objects) {
    if (other.kind() == Kind::Pig) nearest = std::min(nearest, way_between(other, pig));
  }
  return cover_of(objects, place_of(pig)) + 0.25 * nearest + 0.03 * pig.x;
}

/// The spot within the birds' reach for which `merit` is about the highest.
template <class Merit>
bool add_at_best(Level& level, Object model, Random& random, const Merit& merit) {
  constexpr size_t kMostTried = 60;
  model.rotation = 0;
  Objects spots = free_spots(level.objects, model);
  std::erase_if(spots, [&](const Object& it) { return it.y > highest_reach(level.slingshot, it.x) - 0.5; });
  random.shuffle(spots);
  spots.resize(std::min(spots.size(), kMostTried));
  std::vector<double> merits;
  for (const Object& spot : spots) merits.push_back(merit(spot) + random.uniform(0, 0.5));
  if (spots.empty()) return false;
  level.objects.push_back(spots[std::ranges::max_element(merits) - merits.begin()]);
  return true;
}

bool move_pig(Level& level, const EditWish& wish, Random& random) {
  const Object pig = take_out(level, wish.pig);
  const double sign = wish.harder ? 1 : -1;
  const double before = safety_of(level.objects, pig);
  const double wanted = before + sign * random.uniform(0.5, 1.5);
  double after = before;
  if (!add_at_best(level, pig, random,
                   [&](const Object& it) { return -std::abs(safety_of(level.objects, it) - wanted); }))
    return false;
  after = safety_of({level.objects.begin(), level.objects.end() - 1}, level.objects.back());
  return sign * (after - before) > 0.1;
}

bool resize_pig(Level& level, const EditWish& wish, Random& /*random*/) {
  Object pig = take_out(level, wish.pig);
  if (pig.type == (wish.harder ? Type::BasicBig : Type::BasicSmall)) return false;
  const double floor = bounds(pig).bottom;
  pig.type = static_cast<Type>(static_cast<int>(pig.type) + (wish.harder ? 1 : -1));
  pig.rotation = 0;
  pig.y += floor - bounds(pig).bottom;
  if (!has_room_for(level.objects, pig)) return false;
  level.objects.push_back(pig);
  return true;
}

bool count_pigs(Level& level, const EditWish& wish, Random& random) {
  if (!wish.limits.pigs.contains(describe(level.objects).pigs + (wish.harder ? 1 : -1))) return false;
  if (!wish.harder) return take_out(level, wish.pig), true;
  Object pig = level.objects[wish.pig];
  pig.type = Type::BasicSmall;
  pig.foreign = 0;
  return add_at_best(level, pig, random,
                     [&](const Object& it) { return -std::abs(cover_of(level.objects, place_of(it)) - 1); });
}

bool count_tnt(Level& level, const EditWish& wish, Random& random) {
  const Object pig = level.objects[wish.pig];
  if (!wish.limits.tnt.contains(describe(level.objects).tnt + (wish.harder ? -1 : 1))) return false;
  if (!wish.harder) {
    return add_at_best(level, {.type = Type::Tnt, .game = level.game}, random,
                       [&](const Object& it) {
                         return -std::abs(way_between(it, pig) - 0.9) -
                                0.3 * cover_of(level.objects, place_of(it));
                       }) &&
           way_between(level.objects.back(), pig) < 2;
  }
  const auto nearest = std::ranges::min_element(level.objects, {}, [&](const Object& it) {
    return it.kind() == Kind::Tnt ? way_between(it, pig) : INFINITY;
  });
  level.objects.erase(nearest);
  return true;
}

bool change_material(Level& level, const EditWish& wish, Random& /*random*/) {
  const Object pig = level.objects[wish.pig];
  const Material wanted = wish.harder ? Material::Stone : Material::Ice;
  bool changed = false;
  for (Object& object : level.objects) {
    if (object.kind() != Kind::Block || way_between(object, pig) > 1.3 ||
        wish.limits.forbidden.contains({wanted, object.type}))
      continue;
    changed = std::exchange(object.material, wanted) != wanted || changed;
  }
  return changed && wish.limits.blocks;
}

/// Takes away a block that hides the pig, with all that rests on it, or puts a short column in front of it.
bool change_shelter(Level& level, const EditWish& wish, Random& random) {
  if (!wish.limits.blocks) return false;
  const Object pig = level.objects[wish.pig];
  const double before = cover_of(level.objects, place_of(pig));
  if (wish.harder) {
    const Object block{.type = Type::SquareHole, .material = Material::Stone, .game = level.game};
    if (wish.limits.forbidden.contains({block.material, block.type})) return false;
    for (int i = 0; i < 2; ++i) {
      if (!add_at_best(level, block, random, [&](const Object& it) {
            return -3 * std::hypot(it.x - pig.x + 1, it.y - pig.y - 0.7 * i);
          }))
        return false;
    }
    return cover_of(level.objects, place_of(pig)) > before;
  }
  const double from = pig.y + random.uniform(0.3, 1.5);
  const size_t blocks = level.objects.size();
  std::erase_if(level.objects, [&](const Object& it) {
    return it.kind() == Kind::Block && bounds(it).bottom > from && std::abs(it.x - pig.x) < 1.6;
  });
  return level.objects.size() + 10 > blocks && cover_of(level.objects, place_of(pig)) < before;
}

/// Only a sling that has open ground around it.
bool move_sling(Level& level, const EditWish& wish, Random& random) {
  constexpr Range kDistances{6, 10.5};
  const double x = level.slingshot.x + (wish.harder ? -1 : 1) * std::round(random.uniform(7, 15)) / 10;
  if (level.slingshot.y != Level().slingshot.y || !kDistances.contains(-x) ||
      bounds(level.objects).left < x + 1.2)
    return false;
  level.camera.x += (x - level.slingshot.x) / 2;
  level.camera.min_width += level.slingshot.x - x;
  level.camera.max_width += level.slingshot.x - x;
  level.slingshot.x = x;
  return true;
}

}  // namespace

const std::vector<Edit>& edits() {
  static const std::vector<Edit> kEdits = {
      {"place", "moved a pig behind cover", "moved a pig into the open", 4, move_pig},
      {"size", "made a pig larger", "made a pig smaller", 2, resize_pig},
      {"pigs", "added a pig", "took a pig away", 1.5, count_pigs},
      {"tnt", "took TNT away", "put TNT near a pig", 1.5, count_tnt},
      {"shelter", "put blocks in front of a pig", "took blocks from above a pig", 1, change_shelter},
      {"material", "turned the blocks around a pig to stone", "turned the blocks around a pig to ice", 0.4,
       change_material},
      {"distance", "moved the sling away", "moved the sling nearer", 0.4, move_sling},
  };
  return kEdits;
}

std::optional<Edited> edited(const Level& level, const EditWish& wish, Random& random) {
  constexpr int kTries = 12;
  constexpr int kCalmSteps = 4;
  if (!wish.only.empty()) find_named(edits(), wish.only, "edit");
  std::vector<double> weights;
  for (const Edit& edit : edits())
    weights.push_back(wish.only.empty() || wish.only == edit.name ? edit.weight : 0);
  for (int i = 0; i < kTries; ++i) {
    const Edit& edit = edits()[random.weighted(weights)];
    Level changed = level;
    if (!edit.apply(changed, wish, random)) continue;
    // As a file would hold them.
    changed.objects = make_level(std::move(changed.objects)).objects;
    if (first_movers(changed, kCalmSteps).empty())
      return Edited{changed, wish.harder ? edit.harder : edit.easier};
  }
  return std::nullopt;
}

}  // namespace roost
