#include "generators/full_level/full_level.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/table.h"
#include "generators/full_level/furnishing.h"
#include "generators/full_level/proving.h"
#include "generators/full_level/resizing.h"
#include "generators/full_level/weak_points.h"
#include "level/game_builds.h"
#include "level/structures.h"

// 1. Lay out places on hills joined by slopes, and floating platforms, within the birds' reach, and put a
//    structure on each.
// 2. Add or remove pigs until the level has its number. Places rank by shelter and by distance from other
//    pigs.
// 3. Add TNT, and triangles and circles as decoration. A change after which something moves is undone.
// 4. Choose birds: blue for ice, yellow for wood, black for stone, red for pigs that a shot can reach, and
//    white for shielded ones.
// 5. Simulate, and look for a solution that holds.
namespace roost {
namespace {

constexpr int kMostLevelPigs = 40;
constexpr int kMostTnt = 10;

/// What the user asks of a structure, cut down to the site. Where nothing is asked, it should fill the site.
Controls controls_for(const Site& site, const Controls& asked) {
  const auto within_site = [](const Range& range, double room, double usual) {
    const double high = std::min(range.high, room);
    return Range{range.low > 0 ? range.low : 0.6 * std::min(high, usual), high};
  };
  return {within_site(asked.height, site.height(), 4),
          within_site(asked.width, site.width() - 0.2, 5),
          asked.blocks,
          {}};
}

bool build_on(Draft& draft, size_t index, const StructureSource& source, const Request& request,
              Random& random) {
  constexpr int kOffers = 12;
  const Site site = draft.sites()[index];
  const Controls controls = controls_for(site, request.controls);
  if (controls.width.low > controls.width.high || controls.height.low > controls.height.high) return false;
  for (int offer = 0; offer < kOffers; ++offer) {
    Objects structure = source(controls, random);
    if (request.rank_pigs)
      std::erase_if(structure, [](const Object& object) { return object.kind() == Kind::Pig; });
    const Metadata metadata = describe(structure);
    const Controls limits{{request.controls.height.low, controls.height.high},
                          {request.controls.width.low, controls.width.high},
                          controls.blocks,
                          {}};
    if (metadata.blocks == 0 || !limits.admits(metadata) ||
        !avoid_forbidden(structure, request.forbidden, random))
      continue;
    // Loose pillars are a last resort.
    if (offer < kOffers / 2 && request.rank_pigs && group_objects(structure).size() > 1) continue;
    // Most of the spare floor goes in front, where a shielding column may stand.
    const double left = site.left + 0.1 + (site.width() - 0.2 - metadata.width()) * random.uniform(0.5, 0.9);
    if (draft.try_replace(index, translated(structure, {left - metadata.box.left, site.bottom - kGroundY})))
      return true;
  }
  return false;
}

/// Returns why it failed, or nothing.
std::string_view try_level(const StructureSource& source, const Request& request, Random& random,
                           FullLevel& made) {
  FullLevelOptions laid_out = with_defaults(request);
  // Few pigs would leave most of the usual structures empty.
  if (const FullLevelOptions usual; pig_range(request).high <= 4 && (request.birds || request.win_rate)) {
    if (laid_out.structures == usual.structures) laid_out.structures.high = 2;
    if (laid_out.floating == usual.floating) laid_out.floating.high = 1;
  }
  Draft draft(find_named(layouts(), laid_out.layout, "layout").plan(laid_out, random));
  for (size_t site = 0; site < draft.sites().size(); ++site) {
    if (!build_on(draft, site, source, request, random)) return "no standing structure fitted its place";
  }
  const int pigs = draw_count(pig_range(request), kMostLevelPigs, "pigs", random);
  if (!settle_pigs(draft, pigs, random)) return "there was no room for the pigs";
  if (!place_tnt(draft, draw_count(laid_out.tnt, kMostTnt, "TNT", random), random))
    return "there was no room for the TNT";
  if (request.protect_weak_points) protect_weak_points(draft, request.forbidden, random);
  decorate(draft, request.forbidden, random);

  Level& level = made.level = make_level(draft.objects());
  level.camera = camera_around(level);
  if (!resize_for(level, request.game) || !simulate(level).stands) return "the level fell";
  // Edits to blocks would break the ranges of their sizes, and must bring in no material that the level
  // lacks.
  const bool has_all = std::ranges::count(describe(level.objects).by_material, 0) == 0;
  return prove(
      made, request, random,
      has_all && Controls{request.controls.height, request.controls.width, request.controls.blocks, {}} ==
                     Controls{});
}

}  // namespace

StructureSource baseline_structures(const Baseline& baseline, BaselineOptions options,
                                    const Forbidden& forbidden) {
  if (!forbidden.empty()) {
    std::vector<Type>& types = options.block_types;
    if (types.empty()) {
      for (const Shape& shape : shapes()) types.push_back(shape.type);
    }
    std::erase_if(types, [&](Type type) {
      return std::ranges::all_of(all_materials(), [&](Material material) {
        return forbidden.contains({material, type});
      });
    });
    if (types.empty())
      throw Error("every rectangular block is forbidden in every material; allow at least one");
  }
  options.own_tnt = false;
  return [baseline, options](const Controls& controls, Random& random) {
    BaselineOptions aimed = options;
    aimed.controls = controls;
    Objects structure;
    for (int attempt = 0; attempt <= baseline.attempts / 100; ++attempt) {
      structure = baseline.attempt(aimed, random);
      if (!structure.empty() && controls.admits(describe(structure))) break;
    }
    return structure;
  };
}

void check_request(const Request& request) {
  const FullLevelOptions options = with_defaults(request);
  Random random(0);
  find_named(layouts(), options.layout, "layout").plan(options, random);
  if (options.controls.pigs.high < 1) throw UsageError("a whole level needs a pig; give --pigs 1 or more");
  draw_count(pig_range(request), kMostLevelPigs, "pigs", random);
  draw_count(options.tnt, kMostTnt, "TNT", random);
  if (!is_in_proportion(options.game))
    throw UsageError("full levels do not fit the {} build's blocks; leave out --game",
                     table_of(options.game).name);
  if (options.spare_birds < 0) throw UsageError("the spare birds cannot be fewer than 0");
  if (options.birds && *options.birds < 1) throw UsageError("a level needs at least one bird");
  if (options.win_rate &&
      (options.win_rate->low > 1 || (options.win_rate->high > 1 && std::isfinite(options.win_rate->high))))
    throw UsageError("--win-rate is a share from 0 to 1, such as 0.35:0.55");
  if (request.player && !request.win_rate && !request.ramp)
    throw UsageError("--player says whose win rate is meant; add --win-rate or --ramp");
}

FullLevel laid_out_level(const StructureSource& source, const Request& request, uint64_t seed,
                         uint64_t index) {
  // For a player that thinks, a level that is too easy is soon given up.
  const int attempts = player_of(request).name == "naive" ? 30 : 300;
  check_request(request);
  Random random(seed, index);
  FullLevelOptions asked = with_defaults(request);
  asked.controls.pigs = pig_range(request);
  return first_success(
      attempts, [&](FullLevel& made) { return try_level(source, request, random, made); },
      fmt::format("full level with {}, structures {}, floating {}, TNT {} and {} forbidden pairs",
                  to_string(asked.controls), to_string(asked.structures), to_string(asked.floating),
                  to_string(asked.tnt), asked.forbidden.size()));
}

}  // namespace roost
