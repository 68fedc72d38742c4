#pragma once

#include <string>

#include "generators/full_level/full_level.h"

namespace roost {

inline constexpr std::string_view kScenes = "scenes";

inline constexpr int kMostLinks = 6;

struct SceneOptions {
  /// Names from `scene_themes()` and `scene_puzzles()`. With neither, the themes are mixed.
  std::string theme;
  std::string puzzle;
  /// Off is the same as a request's `keep_all`: a level stands but may not be winnable.
  bool played = true;
  /// The objects between the bird and the pig, in an invented puzzle.
  std::optional<int> links = std::nullopt;
  bool operator==(const SceneOptions&) const = default;
};

struct SceneKind {
  std::string_view name;
  std::string_view summary;
};
std::vector<SceneKind> scene_themes();
std::vector<SceneKind> scene_puzzles();

/// Throws a UsageError for unknown names, and for options that do not go together.
void check_scene(const SceneOptions& scene, const Request& request);
inline void check_options(const SceneOptions& scene, const FullLevelOptions& options) {
  check_scene(scene, request_of(options));
}

/// Level `index` of the series that `seed` starts: one thing, such as a castle on its cliff, that has settled
/// and stands. The controls count for the whole level. Throws an Error that
/// names the constraints if many attempts give none. Thread-safe.
FullLevel composed_scene(const SceneOptions& scene, const Request& request, uint64_t seed, uint64_t index);
inline FullLevel scene_level(const SceneOptions& scene, const FullLevelOptions& options,
                             const std::vector<Material>& materials, uint64_t seed, uint64_t index) {
  return composed_scene(scene, request_of(options, materials), seed, index);
}

}  // namespace roost
