#include "player/recorder.h"

#include <cmath>
#include <utility>

#include "level/build_rules.h"
#include "physics/stability.h"

namespace roost::player {
namespace {

template <class Posed>
std::array<double, 3> pose_view(const Posed& it) {
  return {std::round(it.x * 1000) / 1000, std::round(it.y * 1000) / 1000, std::round(it.rotation * 10) / 10};
}

}  // namespace

Recorder::Recorder(const Objects& start, int steps_a_frame) : start_(start), steps_a_frame_(steps_a_frame) {
  for (const Object& object : start) looks_.push_back({.pose = pose_view(object)});
}

void Recorder::see(const Scene& scene, std::span<const BodyState> bodies) {
  last_ = scene;
  bodies_.assign(bodies.begin(), bodies.end());
  for (const Point blast : scene.blasts) blasts_.push_back({blast.x, blast.y});
  if (++unrecorded_ == steps_a_frame_) record();
}

Json Recorder::take_frames() {
  if (unrecorded_ > 0) record();
  return std::exchange(frames_, Json::array());
}

void Recorder::record() {
  unrecorded_ = 0;
  Json frame = {{"changes", Json::array()},
                {"birds", Json::array()},
                {"blasts", std::exchange(blasts_, Json::array())},
                {"score", last_.score.value_or(0)}};
  for (size_t i = 0, living = 0; i < start_.size(); ++i) {
    Look look{.alive = false, .has_moved = true};
    if (living < last_.origins.size() && last_.origins[living] == i) {
      const Object& now = last_.objects[living++];
      look = {true, pose_view(now), !within(start_[i], {now.x, now.y, now.rotation}, kStandsTolerance)};
      if (!bodies_.empty() && bodies_[i].damage > 0)
        look.wear = std::round(100 * bodies_[i].damage / rules_of(now.game).body(now).life) / 100;
    }
    if (look == std::exchange(looks_[i], look)) continue;
    if (look.wear > 0) frame["wear"].push_back({i, look.wear});
    frame["changes"].push_back({i, look.alive ? Json(look.pose) : Json(), look.has_moved});
  }
  for (const Missile& missile : last_.missiles)
    frame["birds"].push_back(
        {{"type", name_of(missile.bird)}, {"egg", missile.egg}, {"pose", pose_view(missile)}});
  frames_.push_back(std::move(frame));
}

}  // namespace roost::player
