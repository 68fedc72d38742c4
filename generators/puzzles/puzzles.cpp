#include "generators/puzzles/puzzles.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "generators/full_level/proving.h"
#include "generators/puzzles/growth.h"
#include "generators/puzzles/proof.h"
#include "level/game_builds.h"
#include "physics/settling.h"

namespace roost {
namespace puzzles {
namespace {

constexpr int kMostPigs = 2;

using Parts = std::vector<Part>;

struct Puzzle {
  std::string_view name;
  std::string_view summary;
  /// The parts that it may be grown from. Without any, they are invented.
  std::vector<Parts> recipes;
  /// What its last links must do, and how many of them.
  Manner manner = Manner::Flies;
  size_t count = 0;
  Range tnt{0, 0};
};

const std::vector<Puzzle>& kinds() {
  using enum Part;
  static const std::vector<Puzzle> kKinds = {
      {"roll",
       "a boulder is set rolling",
       {{Hatch, Ramp}, {Rod, Ball, Ramp}, {Trapdoor, Ball, Ramp}},
       Manner::Rolls,
       1},
      {"drop", "a load falls", {{Trapdoor}, {Trapdoor}, {Rod, Weight}}, Manner::Falls, 1},
      {"domino",
       "a row topples",
       {{Rod, Domino, Domino, Domino},
        {Rod, Domino, Domino, Domino, Domino},
        {Trapdoor, Domino, Domino, Domino}},
       Manner::Topples,
       3},
      {"blast",
       "TNT sets off more",
       {Parts(3, Charge), Parts(4, Charge), Parts(5, Charge)},
       Manner::Blasts,
       3,
       {3, 5}},
      {"any", "a chain that is invented", {}, Manner::Flies, 0, {0, kMostLinks}},
  };
  return kKinds;
}

int tnt_in(const Mechanism& mechanism) { return describe(mechanism.level.objects).tnt; }

/// Adds whichever parts take the blow, until there are so many links.
bool invent(Growth& growth, size_t links, Range tnt, Random& random) {
  using enum Part;
  constexpr std::array kParts = {Charge, Ball, Weight, Domino, Rod, Trapdoor, Hatch};
  constexpr int kMostFailures = 3;
  for (int failures = 0; growth.mechanism().links.size() < links;) {
    const size_t left = links - growth.mechanism().links.size();
    const int boxes = tnt_in(growth.mechanism());
    // Only a blast, or a blow through a slit, gets where the bird cannot follow.
    const bool is_shut = boxes > 0 || !growth.mechanism().slotted.empty();
    const bool needs_tnt =
        boxes + static_cast<double>(left) <= tnt.low || (!is_shut && left == 1 && boxes < tnt.high);
    const Part part = needs_tnt ? Charge : random.pick(kParts);
    if (links_in(part) + (part == Rod ? 1 : 0) > left || (part == Charge && boxes + 1 > tnt.high)) continue;
    if (!growth.extend(part) && ++failures == kMostFailures) return false;
    const Mechanism& now = growth.mechanism();
    if (links - now.links.size() < left && (part == Hatch || (part == Ball && random.chance(0.7))))
      growth.extend(Ramp);
  }
  return true;
}

std::optional<Mechanism> grow(const Puzzle& kind, size_t links, const Request& request,
                              scenes::Stage& stage) {
  Random& random = stage.random;
  Request wanted = request;
  const int pigs = request.controls.pigs == Range{}
                       ? 1
                       : draw_count(pig_range(request), kMostPigs, "pigs in a puzzle", random);
  wanted.controls.pigs.low = pigs;
  const Range tnt = request.tnt.value_or(kind.tnt);
  Parts parts;
  while (!kind.recipes.empty() &&
         (parts.empty() || !tnt.contains(static_cast<double>(std::ranges::count(parts, Part::Charge)))))
    parts = random.pick(kind.recipes);

  Level level = in_game(make_level(stage.platforms()), request.game);
  level.slingshot = stage.slingshot();
  level.birds.assign(request.birds.value_or(1), Bird::Red);
  level.width = 2;
  Growth growth(level, random.uniform(2, 5), wanted, random);
  const bool is_grown = parts.empty()
                            ? invent(growth, links, tnt, random)
                            : std::ranges::all_of(parts, [&](Part part) { return growth.extend(part); });
  return is_grown && growth.extend(Part::Pigs) ? std::optional(growth.mechanism()) : std::nullopt;
}

bool is_as_named(const Puzzle& kind, const Mechanism& mechanism) {
  const Trace found = trace(Game(mechanism.level), {&mechanism.shot, 1});
  return std::ranges::all_of(found.deaths, [&](const auto& death) {
    // The event after a link's own tells what that has done.
    const std::vector<Event> chain = found.leading_to(death.second);
    const size_t links = mechanism.links.size();
    return chain.size() > links &&
           std::ranges::all_of(std::span(chain).subspan(links + 1 - kind.count, kind.count),
                               [&](const Event& event) { return event.manner == kind.manner; });
  });
}

bool has_pig_in_rock(const Mechanism& mechanism) {
  const Objects& objects = mechanism.level.objects;
  return std::ranges::any_of(mechanism.pigs, [&](size_t pig) {
    return std::ranges::any_of(objects, [&](const Object& rock) {
      return rock.kind() == Kind::Platform && separation(outline(rock), outline(objects[pig])) < -0.01;
    });
  });
}

/// Tries the mechanism out, and shields it until the search finds no short cut.
std::string_view prove(const Puzzle& kind, Mechanism& mechanism, const Clearance& clearance, FullLevel& made,
                       Random& random) {
  constexpr int kMostShields = 3;
  for (int shields = 0;; ++shields) {
    if (const std::string_view failure = try_out(mechanism, made, random); !failure.empty()) return failure;
    if (!is_as_named(kind, mechanism)) return "it was won by another chain";
    const auto short_cut = find_short_cut(mechanism, random);
    if (!short_cut) return "";
    if (shields == kMostShields || !shield(mechanism, clearance, short_cut->first, short_cut->second))
      return "a short cut could not be shielded";
  }
}

}  // namespace

void check_puzzle(const SceneOptions& scene, const Request& request, bool played) {
  const Puzzle& kind = find_named(kinds(), scene.puzzle, "puzzle");
  const Range tnt = scene.links ? Range{0, static_cast<double>(*scene.links)} : kind.tnt;
  if (request.tnt &&
      (std::ceil(request.tnt->low) > std::min(tnt.high, request.tnt->high) || request.tnt->high < tnt.low))
    throw UsageError("{} puzzle has {} TNT; leave out --tnt",
                     kind.recipes.empty() ? "this" : "a " + scene.puzzle,
                     tnt.high > 0 ? fmt::format("{} to {} boxes of", tnt.low, tnt.high) : "no");
  if (request.spare_birds) throw UsageError("a puzzle is for one bird; use --birds in place of --difficulty");
  if (request.win_rate || request.ramp)
    throw UsageError("the naive agent is not meant to win a puzzle; leave out --win-rate and --ramp");
  if (request.controls.pigs.low > kMostPigs) throw UsageError("a puzzle has one or two pigs; ask for fewer");
  if (scene.puzzle == "domino" && played && !request.allows(Material::Ice))
    throw UsageError("dominoes of wood or stone grip each other and jam; add ice to --materials");
}

size_t draw_links(const SceneOptions& scene, const Request& request, Random& random) {
  const int least = request.tnt ? static_cast<int>(std::ceil(request.tnt->low)) : 0;
  return static_cast<size_t>(scene.links.value_or(std::max(random.integer(2, 4), least)));
}

std::string_view make_puzzle(std::string_view kind_name, size_t links, bool played, const Request& request,
                             scenes::Stage& stage, FullLevel& made) {
  const Puzzle& kind = find_named(kinds(), kind_name, "puzzle");
  std::optional<Mechanism> mechanism = grow(kind, links, request, stage);
  if (!mechanism) return "the chain broke off";
  const Clearance clearance = clearance_of(*mechanism);
  bury(*mechanism, clearance, stage, request);
  const Metadata metadata = describe(mechanism->level.objects);
  if (!request.controls.admits(metadata)) return "it missed the sizes";
  if (request.tnt && !request.tnt->contains(metadata.tnt)) return "it missed the TNT";
  mechanism->level.objects = make_level(mechanism->level.objects).objects;
  mechanism->level.camera = camera_around(mechanism->level);
  const Settled settled = settle(mechanism->level);
  mechanism->level = settled.level;
  if (!settled.settles || settled.farthest > 0.1 || has_pig_in_rock(*mechanism)) return "the level fell";
  if (const std::string_view failure = played ? prove(kind, *mechanism, clearance, made, stage.random) : "";
      !failure.empty())
    return failure;
  made.level = mechanism->level;
  made.keys = mechanism->links;
  made.stability = simulate(made.level);
  return made.stability.stands ? "" : "the level fell";
}

}  // namespace puzzles

std::vector<SceneKind> scene_puzzles() {
  std::vector<SceneKind> names;
  for (const puzzles::Puzzle& kind : puzzles::kinds()) names.push_back({kind.name, kind.summary});
  return names;
}

}  // namespace roost
