#include "render/film.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "render/gif.h"
#include "render/level_picture.h"

namespace roost {
namespace {

template <class Things>
bool any_moved(const Things& before, const Things& after, double least) {
  return !std::ranges::equal(before, after, [&](const auto& a, const auto& b) {
    return std::hypot(a.x - b.x, a.y - b.y) + std::abs(a.rotation - b.rotation) / 100 < least;
  });
}

}  // namespace

void Film::add(const Scene& scene) {
  constexpr int kGlowSteps = 10;
  std::erase_if(glowing_, [](const std::pair<Point, int>& glow) { return glow.second == 0; });
  for (const Point& blast : scene.blasts) glowing_.emplace_back(blast, kGlowSteps);
  for (auto& glow : glowing_) --glow.second;
  if (std::exchange(waiting_, scene.waiting.size()) != scene.waiting.size()) trail_.clear();
  if (!scene.missiles.empty()) {
    constexpr double kDotSpacing = 0.4;
    const Missile& bird = scene.missiles.front();
    if (trail_.empty() || std::hypot(bird.x - trail_.back().x, bird.y - trail_.back().y) > kDotSpacing)
      trail_.push_back({bird.x, bird.y});
  }
  if (++skipped_ < 2) return;
  const Scene& last = frames_.back();
  if (glowing_.empty() && last.blasts.empty() && !any_moved(last.objects, scene.objects, 0.02) &&
      !any_moved(last.missiles, scene.missiles, 0.12))
    return;
  skipped_ = 0;
  frames_.push_back(scene);
  frames_.back().trail = trail_;
  frames_.back().blasts.clear();
  for (const auto& glow : glowing_) frames_.back().blasts.push_back(glow.first);
}

std::string Film::gif(int pixels) const {
  const bool played = frames_.back().waiting.size() < frames_.front().waiting.size();
  Box contents = bounds(frames_.front().objects);
  if (!contents.empty()) contents = {contents.left - 1, contents.bottom, contents.right + 1, contents.top};
  Box view = played ? view_of(frames_.front()) : view_of(contents);
  if (played) view.top = std::max(view.top + (frames_.back().legend.empty() ? 0 : 1), 6.0);
  return to_gif(frames_.size(), [&](size_t i) {
    Scene scene = frames_[i];
    scene.shows_sling = played;
    scene.legend = frames_.back().legend;
    scene.score = played ? std::optional(scene.score.value_or(0)) : std::nullopt;
    return GifFrame{render_scene(scene, view, pixels), i == 0 ? 80 : i + 1 == frames_.size() ? 150 : 4};
  });
}

}  // namespace roost
