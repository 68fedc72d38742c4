#include "generators/full_level/options.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/table.h"
#include "generators/generator.h"

namespace roost {

FullLevelOptions with_defaults(const Request& request) {
  const FullLevelOptions usual;
  return {request.controls,
          request.structures.value_or(usual.structures),
          request.floating.value_or(usual.floating),
          request.tnt.value_or(usual.tnt),
          request.spare_birds.value_or(usual.spare_birds),
          request.rank_pigs,
          request.protect_weak_points,
          request.forbidden,
          request.terrain.empty() ? usual.terrain : request.terrain,
          request.layout.empty() ? usual.layout : request.layout,
          request.birds,
          request.win_rate,
          request.ramp,
          request.keep_all,
          !request.full_level,
          request.game,
          request};
}

Request request_of(const FullLevelOptions& options, std::vector<Material> materials) {
  Request request = options.request;
  const auto take = [&, before = with_defaults(request)](auto& asked, auto member) {
    if (options.*member != before.*member) asked = options.*member;
  };
  using Options = FullLevelOptions;
  take(request.controls, &Options::controls);
  take(request.structures, &Options::structures);
  take(request.floating, &Options::floating);
  take(request.tnt, &Options::tnt);
  take(request.spare_birds, &Options::spare_birds);
  take(request.rank_pigs, &Options::rank_pigs);
  take(request.protect_weak_points, &Options::protect_weak_points);
  take(request.forbidden, &Options::forbidden);
  take(request.terrain, &Options::terrain);
  take(request.layout, &Options::layout);
  take(request.birds, &Options::birds);
  take(request.win_rate, &Options::win_rate);
  take(request.ramp, &Options::ramp);
  take(request.keep_all, &Options::as_drawn);
  take(request.game, &Options::game);
  request.full_level = !options.is_unasked;
  request.materials = std::move(materials);
  return request;
}

FullLevelOptions on_ramp(FullLevelOptions options, size_t index, size_t count) {
  if (!std::exchange(options.ramp, false)) return options;
  // A narrower part could not be told from its neighbours in the games that a level is given.
  constexpr double kWidth = 0.12;
  const Range asked = options.win_rate.value_or(Range{0.1, 0.9});
  const double high = std::min(asked.high, 1.0);
  const double room = std::max(high - asked.low - kWidth, 0.0);
  const double along = count > 1 ? static_cast<double>(index) / static_cast<double>(count - 1) : 0.5;
  options.win_rate = {asked.low + room * (1 - along), high - room * along};
  return options;
}

Request restricted(Request request, const std::vector<Type>& types) {
  for (const Material material : all_materials()) {
    for (int k = 0; k < kBlockTypeCount; ++k) {
      const auto type = static_cast<Type>(k);
      if (!request.allows(material) || (!types.empty() && std::ranges::count(types, type) == 0))
        request.forbidden.emplace(material, type);
    }
  }
  return request;
}

int draw_count(const Range& range, int most, std::string_view what, Random& random) {
  const double low = std::ceil(range.low);
  const double high = std::floor(std::min<double>(range.high, most));
  if (low > high)
    throw UsageError("a level cannot have {} {}; ask for a whole number up to {}", what, to_string(range),
                     most);
  return random.integer(static_cast<int>(low), static_cast<int>(high));
}

bool avoid_forbidden(Objects& objects, const Forbidden& forbidden, Random& random) {
  return avoid_forbidden(objects, forbidden, {}, random);
}

bool avoid_forbidden(Objects& objects, const Forbidden& forbidden, const std::vector<Material>& materials,
                     Random& random) {
  for (Object& object : objects) {
    if (!forbidden.contains({object.material, object.type})) continue;
    std::vector<Material> allowed = materials.empty() ? all_materials() : materials;
    std::erase_if(allowed, [&](Material material) { return forbidden.contains({material, object.type}); });
    if (allowed.empty()) return false;
    object.material = random.pick(allowed);
  }
  return true;
}

void need_asked(const FullLevelOptions& options) {
  if (options.is_unasked) throw UsageError("--difficulty needs --full-level");
}

bool asks_for_layout(const FullLevelOptions& options) {
  const FullLevelOptions usual;
  return options.structures != usual.structures || options.floating != usual.floating ||
         options.terrain != usual.terrain || options.layout != usual.layout;
}

int spare_birds_for(std::string_view difficulty) {
  struct Difficulty {
    std::string_view name;
    int spare_birds;
  };
  static constexpr std::array<Difficulty, 3> kDifficulties = {{{"easy", 4}, {"normal", 2}, {"hard", 0}}};
  return find_named(kDifficulties, difficulty, "difficulty").spare_birds;
}

}  // namespace roost
