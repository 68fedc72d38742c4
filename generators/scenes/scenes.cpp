#include "generators/scenes/scenes.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "generators/full_level/bird_mix.h"
#include "generators/full_level/proving.h"
#include "generators/full_level/resizing.h"
#include "generators/scenes/puzzles.h"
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

struct Puzzle {
  std::string_view name;
  std::string_view summary;
  Mechanism (*compose)(Stage& stage, int pigs);
  Range tnt{0, 0};
};

const std::vector<Puzzle>& puzzles() {
  static const std::vector<Puzzle> kPuzzles = {
      {"roll", "a boulder is set rolling", roll_puzzle},
      {"drop", "a load loses its prop", drop_puzzle},
      {"domino", "a row topples", domino_puzzle},
      {"blast", "TNT sets off more", blast_puzzle, {3, 5}},
  };
  return kPuzzles;
}

constexpr int kMostPuzzlePigs = 2;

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
  Attempts(const SceneOptions& scene, const FullLevelOptions& options, const std::vector<Material>& materials,
           Random random)
      : scene_(scene), options_(options), materials_(materials), random_(random) {
    choose_theme();
  }

  /// A theme stays as long as it may succeed, so that the easy ones are no more common than the others.
  void choose_theme() {
    theme_ = &(!scene_.theme.empty()   ? find_named(themes(), scene_.theme, "theme")
               : scene_.puzzle.empty() ? random_.pick(themes())
                                       : themes().front());
  }

  /// Returns why it failed, or nothing.
  std::string_view next(FullLevel& made) {
    Stage stage(palette_for(*theme_, materials_, random_), random_);
    made.theme = scene_.puzzle.empty() ? theme_->name : scene_.puzzle;
    return scene_.puzzle.empty() ? ordinary(stage, made) : puzzle(stage, made);
  }

 private:
  std::string_view ordinary(Stage& stage, FullLevel& made) {
    theme_->compose(stage);
    stage.x() < 6.5 && stage.height() < 2 && random_.chance(0.2) ? boulder_slope(stage) : stage.close();
    const auto rooms = static_cast<double>(stage.built().rooms.size());
    const bool is_free = options_.controls.pigs == Range{} && !options_.birds && !options_.win_rate;
    const Range pigs = is_free ? Range{2, std::clamp(0.7 * rooms, 2.0, 6.0)} : pig_range(options_);
    const int pig_count = draw_count(pigs, 40, "pigs", random_);
    if (!move_in(stage, pig_count, static_cast<int>(std::ceil(options_.tnt.low)),
                 draw_count(options_.tnt, 10, "TNT", random_)))
      return "there was no room for the pigs and the TNT";
    if (const std::string_view failure = bring_to_rest(stage, made); !failure.empty()) return failure;
    if (scene_.played) return prove(made, options_, random_, false);
    made.level.birds = bird_mix(made.level, options_.birds.value_or(describe(made.level.objects).pigs + 1));
    made.stability = simulate(made.level);
    return made.stability.stands ? "" : "the level fell";
  }

  std::string_view puzzle(Stage& stage, FullLevel& made) {
    const int pigs = options_.controls.pigs == Range{}
                         ? 1
                         : draw_count(pig_range(options_), kMostPuzzlePigs, "pigs in a puzzle", random_);
    Mechanism mechanism = find_named(puzzles(), scene_.puzzle, "puzzle").compose(stage, pigs);
    mechanism.trigger = resized(mechanism.trigger, options_.game);
    stage.close();
    const size_t objects = stage.built().objects.size();
    if (const std::string_view failure = bring_to_rest(stage, made); !failure.empty()) return failure;
    if (made.level.objects.size() < objects + stage.platforms().size()) return "a forbidden block was needed";
    made.level.birds.assign(options_.birds.value_or(1), Bird::Red);
    made.stability = simulate(made.level);
    if (!made.stability.stands) return "the level fell";
    return scene_.played ? prove_puzzle(made, mechanism, random_) : "";
  }

  std::string_view bring_to_rest(Stage& stage, FullLevel& made) {
    constexpr int kCalmSteps = 3;
    Objects objects;
    // Many a scene stands without the blocks that are forbidden in every material.
    for (const Object& object : stage.built().objects) {
      if (Objects one = {object}; avoid_forbidden(one, options_.forbidden, materials_, random_))
        objects.push_back(one[0]);
    }
    objects.insert(objects.end(), stage.platforms().begin(), stage.platforms().end());
    const Metadata metadata = describe(objects);
    if (!options_.controls.admits(metadata)) return "it missed the sizes";
    if (options_.asks_for_tnt() && !options_.tnt.contains(metadata.tnt)) return "it missed the TNT";
    Level level = make_level(objects);
    level.slingshot = stage.slingshot();
    level.width = std::max(level.width, std::ceil(bounds(objects).right / 8.75));
    level.camera = camera_around(level);
    if (!first_movers(level, kCalmSteps).empty()) return "the level fell";
    const Settled settled = settle(level);
    made.level = settled.level;
    return settled.settles && settled.farthest < 0.25 && resize_for(made.level, options_.game)
               ? ""
               : "the level fell";
  }

  const SceneOptions& scene_;
  const FullLevelOptions& options_;
  const std::vector<Material>& materials_;
  Random random_;
  const Theme* theme_ = nullptr;
};

template <class Row>
std::vector<SceneKind> kinds_of(const std::vector<Row>& table) {
  std::vector<SceneKind> kinds;
  kinds.reserve(table.size());
  for (const Row& row : table) kinds.push_back({row.name, row.summary});
  return kinds;
}

}  // namespace
}  // namespace scenes

std::vector<SceneKind> scene_themes() { return scenes::kinds_of(scenes::themes()); }
std::vector<SceneKind> scene_puzzles() { return scenes::kinds_of(scenes::puzzles()); }

void check_options(const SceneOptions& scene, const FullLevelOptions& options) {
  check_options(options);
  if (!scene.theme.empty()) find_named(scenes::themes(), scene.theme, "theme");
  const bool rated = options.win_rate || options.ramp;
  if (rated && !scene.played) throw UsageError("a win rate is reached by playing; leave out --keep all");
  if (options.asks_for_difficulty() && !scene.played)
    throw UsageError("--difficulty counts the birds of a solution; leave it out, or --keep all");
  if (scene.puzzle.empty()) return;
  const Range tnt = find_named(scenes::puzzles(), scene.puzzle, "puzzle").tnt;
  if (options.asks_for_tnt() && (options.tnt.low > tnt.high || options.tnt.high < tnt.low))
    throw UsageError("a {} puzzle has {} TNT; leave out --tnt", scene.puzzle,
                     tnt.high > 0 ? fmt::format("{} to {} boxes of", tnt.low, tnt.high) : "no");
  if (options.asks_for_difficulty())
    throw UsageError("a puzzle is for one bird; use --birds in place of --difficulty");
  if (rated)
    throw UsageError("the naive agent is not meant to win a puzzle; leave out --win-rate and --ramp");
  if (options.controls.pigs.low > scenes::kMostPuzzlePigs)
    throw UsageError("a puzzle has one or two pigs; ask for fewer");
}

FullLevel scene_level(const SceneOptions& scene, const FullLevelOptions& options,
                      const std::vector<Material>& materials, uint64_t seed, uint64_t index) {
  constexpr int kMostAttempts = 600;
  constexpr int kAttemptsATheme = 25;
  check_options(scene, options);
  if (scene.puzzle == "domino" && scene.played && !materials.empty() &&
      std::ranges::count(materials, Material::Ice) == 0)
    throw UsageError("dominoes of wood or stone grip each other and jam; add ice to --materials");
  scenes::Attempts attempts(scene, options, materials, Random(seed, index));
  Failures failures;
  for (int attempt = 1; attempt <= kMostAttempts; ++attempt) {
    FullLevel made{.attempts = attempt};
    if (!failures.add(attempts.next(made))) return made;
    if (attempt % kAttemptsATheme == 0) attempts.choose_theme();
  }
  throw Error(
      "{} attempts gave no scene with {}, TNT {} and {} forbidden pairs. {}; widen these "
      "constraints",
      kMostAttempts, options.controls == Controls{} ? "any size" : to_string(options.controls),
      to_string(options.tnt), options.forbidden.size(), failures.commonest());
}

}  // namespace roost
