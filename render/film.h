#pragma once

#include <string>
#include <vector>

#include "level/birds.h"

namespace roost {

/// Gathers the scenes of a simulation at 25 frames a second, and cuts the stretches in which nothing moves.
class Film {
 public:
  explicit Film(const Level& level) : frames_{opening_scene(level)} {}

  /// To be called after every step.
  void add(const Scene& scene);
  [[nodiscard]] const std::vector<Scene>& frames() const { return frames_; }

  /// It shows the sling, the score and the trail only if a bird is shot.
  [[nodiscard]] std::string gif(int pixels) const;

 private:
  std::vector<Scene> frames_;
  /// Blasts, and the steps for which each is still shown.
  std::vector<std::pair<Point, int>> glowing_;
  int skipped_ = 0;
  /// Of the last bird, while there were so many waiting.
  std::vector<Point> trail_;
  size_t waiting_ = 0;
};

}  // namespace roost
