#include "generators/scenes/scenes.h"

#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "generators/full_level/proving.h"
#include "generators/full_level/resizing.h"
#include "generators/puzzles/puzzles.h"
#include "generators/scenes/few_birds.h"
#include "generators/scenes/ideas.h"
#include "generators/scenes/landscape.h"
#include "generators/scenes/tenants.h"
#include "physics/settling.h"

namespace roost {
namespace scenes {
namespace {

bool is_played(const SceneOptions& scene, const Request& request) {
  return scene.played && !request.keep_all;
}

/// One recipe for the levels of a batch.
class Attempts {
 public:
  Attempts(const SceneOptions& scene, const Request& request, uint64_t seed, uint64_t index)
      : scene_(scene),
        request_(request),
        random_(seed, index),
        ideas_(ideas_in_turn(scene.theme, seed)),
        idea_(ideas_[index % ideas_.size()]) {
    if (!scene.puzzle.empty()) links_ = puzzles::draw_links(scene, request, random_);
  }

  /// Returns why it failed, or nothing.
  std::string_view next(FullLevel& made) {
    if (scene_.puzzle.empty()) return ordinary(made);
    Stage stage(palette_for(themes().front(), request_.materials, random_), random_);
    made.theme = scene_.puzzle;
    return puzzles::make_puzzle(scene_.puzzle, links_, is_played(scene_, request_), request_, stage, made);
  }

 private:
  std::string_view ordinary(FullLevel& made) {
    // An idea stays as long as it may succeed, so that the easy ones are no more common than the others.
    constexpr int kAttemptsAnIdea = 60;
    if (made.attempts > 1 && made.attempts % kAttemptsAnIdea == 1) idea_ = random_.pick(ideas_);
    made.theme = idea_.theme->name;
    Stage stage = landscape(palette_for(*idea_.theme, request_.materials, random_), idea_.compose, random_);
    const auto rooms = static_cast<double>(stage.built().rooms.size());
    const bool is_free = request_.controls.pigs == Range{} && !request_.birds && !request_.win_rate;
    const Range pigs =
        is_free ? Range{rooms < 4 || random_.chance(0.2) ? 2.0 : 4.0, std::clamp(rooms + 1, 3.0, 8.0)}
                : pig_range(request_);
    const int pig_count = draw_count(pigs, 40, "pigs", random_);
    const Range tnt = request_.tnt.value_or(random_.chance(0.6) ? Range{0, 0} : Range{1, 2});
    if (!move_in(stage, pig_count, request_.tnt ? static_cast<int>(std::ceil(tnt.low)) : 0,
                 draw_count(tnt, 10, "TNT", random_)))
      return "there was no room for the pigs and the TNT";
    if (const std::string_view failure = bring_to_rest(stage, made); !failure.empty()) return failure;
    const bool has_own_birds = !request_.birds && !request_.win_rate && !request_.spare_birds;
    if (is_played(scene_, request_) && !has_own_birds) return prove(made, request_, random_, false);
    made.level.birds = birds_for(made.level, request_.birds.value_or(usual_birds(made.level, random_)));
    if (is_played(scene_, request_)) return prove_with_few_birds(made, random_);
    made.stability = simulate(made.level);
    return made.stability.stands ? "" : "the level fell";
  }

  std::string_view bring_to_rest(Stage& stage, FullLevel& made) {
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
    const Settled settled = settle(level);
    made.level = settled.level;
    return settled.settles && settled.farthest < 0.25 && resize_for(made.level, request_.game)
               ? ""
               : "the level fell";
  }

  const SceneOptions& scene_;
  const Request& request_;
  Random random_;
  std::vector<Idea> ideas_;
  Idea idea_;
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
  check_scene(scene, request);
  scenes::Attempts attempts(scene, request, seed, index);
  const auto attempt = [&](FullLevel& made) { return attempts.next(made); };
  return first_success(kMostAttempts, attempt,
                       fmt::format("scene with {}, TNT {} and {} forbidden pairs",
                                   request.controls == Controls{} ? "any size" : to_string(request.controls),
                                   to_string(with_defaults(request).tnt), request.forbidden.size()));
}

}  // namespace roost
