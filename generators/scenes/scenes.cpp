#include "generators/scenes/scenes.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "generators/full_level/bird_mix.h"
#include "generators/full_level/proving.h"
#include "generators/full_level/resizing.h"
#include "generators/puzzles/puzzles.h"
#include "generators/scenes/tenants.h"
#include "generators/scenes/themes.h"
#include "physics/settling.h"

namespace roost {
namespace scenes {
namespace {

struct Theme {
  std::string_view name;
  std::string_view summary;
  void (*compose)(Stage& stage);
  /// For each Role, the letters of the materials that it may have: wood, stone and ice.
  std::array<std::string_view, 8> materials;
};

const std::vector<Theme>& themes() {
  static const std::vector<Theme> kThemes = {
      {"house",
       "rooms under pitched roofs, in a garden",
       house_scene,
       {"s", "wwws", "w", "wws", "i", "wi", "w", "s"}},
      {"castle",
       "towers, walls and a keep on a cliff",
       castle_scene,
       {"s", "s", "ssw", "wwi", "si", "wi", "w", "s"}},
      {"tower",
       "a watchtower, lighthouse or pagoda on a hill",
       tower_scene,
       {"s", "sswi", "wws", "ws", "i", "wi", "w", "s"}},
      {"bridge",
       "piers and a road across a gorge",
       bridge_scene,
       {"s", "sw", "wws", "wwi", "i", "wi", "w", "s"}},
      {"vehicle", "a train, a lorry or a tank", vehicle_scene, {"s", "wws", "w", "ws", "i", "wi", "w", "s"}},
      {"mine",
       "a timbered gallery in a hill, under a headframe",
       mine_scene,
       {"s", "w", "w", "wws", "i", "i", "w", "s"}},
  };
  return kThemes;
}

bool is_played(const SceneOptions& scene, const Request& request) {
  return scene.played && !request.keep_all;
}

Palette palette_for(const Theme& theme, const std::vector<Material>& allowed, Random& random) {
  std::array<Material, kMaterialCount> stand_ins = {Material::Wood, Material::Stone, Material::Ice};
  for (Material& material : stand_ins) {
    if (!allowed.empty() && std::ranges::count(allowed, material) == 0) material = random.pick(allowed);
  }
  Palette palette{};
  for (size_t role = 0; role < palette.size(); ++role)
    palette[role] = stand_ins[std::string_view("wsi").find(random.pick(theme.materials[role]))];
  return palette;
}

/// One recipe for the levels of a batch.
class Attempts {
 public:
  Attempts(const SceneOptions& scene, const Request& request, Random random)
      : scene_(scene), request_(request), random_(random) {
    choose_theme();
    if (!scene.puzzle.empty()) links_ = puzzles::draw_links(scene, request, random_);
  }

  /// A theme stays as long as it may succeed, so that the easy ones are no more common than the others.
  void choose_theme() {
    theme_ = &(!scene_.theme.empty()   ? find_named(themes(), scene_.theme, "theme")
               : scene_.puzzle.empty() ? random_.pick(themes())
                                       : themes().front());
  }

  /// Returns why it failed, or nothing.
  std::string_view next(FullLevel& made) {
    Stage stage(palette_for(*theme_, request_.materials, random_), random_);
    made.theme = scene_.puzzle.empty() ? theme_->name : scene_.puzzle;
    return scene_.puzzle.empty() ? ordinary(stage, made)
                                 : puzzles::make_puzzle(scene_.puzzle, links_, is_played(scene_, request_),
                                                        request_, stage, made);
  }

 private:
  std::string_view ordinary(Stage& stage, FullLevel& made) {
    theme_->compose(stage);
    stage.x() < 6.5 && stage.height() < 2 && random_.chance(0.2) ? boulder_slope(stage) : stage.close();
    const auto rooms = static_cast<double>(stage.built().rooms.size());
    const bool is_free = request_.controls.pigs == Range{} && !request_.birds && !request_.win_rate;
    const Range pigs = is_free ? Range{2, std::clamp(0.7 * rooms, 2.0, 6.0)} : pig_range(request_);
    const int pig_count = draw_count(pigs, 40, "pigs", random_);
    const Range tnt = with_defaults(request_).tnt;
    if (!move_in(stage, pig_count, static_cast<int>(std::ceil(tnt.low)), draw_count(tnt, 10, "TNT", random_)))
      return "there was no room for the pigs and the TNT";
    if (const std::string_view failure = bring_to_rest(stage, made); !failure.empty()) return failure;
    if (is_played(scene_, request_)) return prove(made, request_, random_, false);
    made.level.birds = bird_mix(made.level, request_.birds.value_or(describe(made.level.objects).pigs + 1));
    made.stability = simulate(made.level);
    return made.stability.stands ? "" : "the level fell";
  }

  std::string_view bring_to_rest(Stage& stage, FullLevel& made) {
    constexpr int kCalmSteps = 3;
    Objects objects;
    // Many a scene stands without the blocks that are forbidden in every material.
    for (const Object& object : stage.built().objects) {
      if (Objects one = {object}; avoid_forbidden(one, request_.forbidden, request_.materials, random_))
        objects.push_back(one[0]);
    }
    objects.insert(objects.end(), stage.platforms().begin(), stage.platforms().end());
    const Metadata metadata = describe(objects);
    if (!request_.controls.admits(metadata)) return "it missed the sizes";
    if (request_.tnt && !request_.tnt->contains(metadata.tnt)) return "it missed the TNT";
    Level level = make_level(objects);
    level.slingshot = stage.slingshot();
    level.width = std::max(level.width, std::ceil(bounds(objects).right / 8.75));
    level.camera = camera_around(level);
    if (!first_movers(level, kCalmSteps).empty()) return "the level fell";
    const Settled settled = settle(level);
    made.level = settled.level;
    return settled.settles && settled.farthest < 0.25 && resize_for(made.level, request_.game)
               ? ""
               : "the level fell";
  }

  const SceneOptions& scene_;
  const Request& request_;
  Random random_;
  const Theme* theme_ = nullptr;
  size_t links_ = 0;
};

}  // namespace
}  // namespace scenes

std::vector<SceneKind> scene_themes() {
  std::vector<SceneKind> names;
  for (const scenes::Theme& theme : scenes::themes()) names.push_back({theme.name, theme.summary});
  return names;
}

void check_scene(const SceneOptions& scene, const Request& request) {
  check_request(request);
  if (!scene.theme.empty()) find_named(scenes::themes(), scene.theme, "theme");
  const bool rated = request.win_rate || request.ramp;
  const bool played = scenes::is_played(scene, request);
  if (rated && !played) throw UsageError("a win rate is reached by playing; leave out --keep all");
  if (request.spare_birds && !played)
    throw UsageError("--difficulty counts the birds of a solution; leave it out, or --keep all");
  if (scene.links && scene.puzzle != "any")
    throw UsageError("--links is for invented puzzles; add --puzzle any");
  if (scene.links && (*scene.links < 1 || *scene.links > kMostLinks))
    throw UsageError("a puzzle has 1 to {} links, not {}", kMostLinks, *scene.links);
  if (!scene.puzzle.empty()) puzzles::check_puzzle(scene, request, played);
}

FullLevel composed_scene(const SceneOptions& scene, const Request& request, uint64_t seed, uint64_t index) {
  constexpr int kMostAttempts = 600;
  constexpr int kAttemptsATheme = 25;
  check_scene(scene, request);
  scenes::Attempts attempts(scene, request, Random(seed, index));
  const auto attempt = [&](FullLevel& made) {
    if (made.attempts > 1 && made.attempts % kAttemptsATheme == 1) attempts.choose_theme();
    return attempts.next(made);
  };
  return first_success(kMostAttempts, attempt,
                       fmt::format("scene with {}, TNT {} and {} forbidden pairs",
                                   request.controls == Controls{} ? "any size" : to_string(request.controls),
                                   to_string(with_defaults(request).tnt), request.forbidden.size()));
}

}  // namespace roost
