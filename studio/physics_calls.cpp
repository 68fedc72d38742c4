#include <cmath>

#include "jobs/repair.h"
#include "level/edges.h"
#include "physics/flight.h"
#include "physics/settling.h"
#include "physics/stability.h"
#include "play/agent.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

Json pose_view(double x, double y, double rotation) {
  return {std::round(x * 1000) / 1000, std::round(y * 1000) / 1000, std::round(rotation * 10) / 10};
}

/// Keeps every second scene, as the changes since the last.
class Recorder {
 public:
  explicit Recorder(const Objects& start) : start_(start), states_(start.size()) {
    for (size_t i = 0; i < start.size(); ++i)
      states_[i] = {i, pose_view(start[i].x, start[i].y, start[i].rotation), false};
  }

  void see(const Scene& scene) {
    last_ = scene;
    for (const Point blast : scene.blasts) blasts_.push_back({blast.x, blast.y});
    if (++steps_ % 2 == 0) record();
  }

  Json frames() && {
    if (steps_ % 2 == 1) record();
    return std::move(frames_);
  }

 private:
  void record() {
    Json frame = {{"changes", Json::array()},
                  {"birds", Json::array()},
                  {"blasts", std::exchange(blasts_, Json::array())},
                  {"score", last_.score.value_or(0)}};
    for (size_t i = 0, living = 0; i < start_.size(); ++i) {
      Json state = {i, nullptr, true};
      if (living < last_.origins.size() && last_.origins[living] == i) {
        const Object& now = last_.objects[living++];
        state = {i, pose_view(now.x, now.y, now.rotation),
                 !within(start_[i], {now.x, now.y, now.rotation}, kStandsTolerance)};
      }
      if (state != states_[i]) frame["changes"].push_back(states_[i] = state);
    }
    for (const Missile& missile : last_.missiles)
      frame["birds"].push_back({{"type", name_of(missile.bird)},
                                {"egg", missile.egg},
                                {"pose", pose_view(missile.x, missile.y, missile.rotation)}});
    frames_.push_back(std::move(frame));
  }

  const Objects& start_;
  std::vector<Json> states_;
  Scene last_;
  Json blasts_ = Json::array();
  Json frames_ = Json::array();
  int steps_ = 0;
};

Bird bird_in(const Json& shot) {
  const std::optional<Bird> bird = find_bird(shot.value("bird", "BirdRed"));
  if (!bird) throw Error("bird must be BirdRed, BirdBlue, BirdYellow, BirdBlack or BirdWhite");
  return *bird;
}

Shot shot_in(const Json& shot) {
  return {number_in(shot, "angle", -180, 180), number_in(shot, "pull", 0, 1, 1),
          number_in(shot, "tap", 0, 60)};
}

Json result_view(const PlayResult& result) {
  Json json;
  for (const PlayColumn& column : play_columns()) json[std::string(column.name)] = column.value(result);
  return json;
}

}  // namespace

Reply check_call(Studio& /*studio*/, const Json& request) {
  const Level level = level_in(request);
  if (request.value("fast", false)) return Json{{"stands", stands_fast(level)}};
  const Stability stability = simulate(level);
  Json json = {{"stands", stability.stands}, {"moved", Json::array()}, {"broken", Json::array()}};
  for (size_t i = 0; i < level.objects.size(); ++i) {
    const BodyState& body = stability.bodies[i];
    if (!within(level.objects[i], body, kStandsTolerance)) json[body.alive ? "moved" : "broken"].push_back(i);
  }
  json["beyond_edge"] = beyond_edge(level).size();
  if (request.value("settle", false)) json["settles"] = stability.stands || settle(level).settles;
  return json;
}

Reply shoot_call(Studio& studio, const Json& request) {
  const Level level = level_in(request);
  std::vector<Shot> earlier;
  for (const Json& shot : request.at("shots")) earlier.push_back(shot_in(shot));
  const std::optional<Shot> last = earlier.empty() ? std::nullopt : std::optional(earlier.back());
  if (last) earlier.pop_back();
  Game game = studio.games.after(level, earlier);
  Recorder recorder(level.objects);
  recorder.see(game.scene());
  if (last) {
    game = game.after(*last, {}, kWholeShot, [&](const Scene& scene) { recorder.see(scene); });
    studio.games.remember(game);
  }
  return Json{{"frames", std::move(recorder).frames()},
              {"frame_seconds", 2 * kTimeStep},
              {"game", result_view(game.result())},
              {"over", game.over()}};
}

Reply solve_call(Studio& /*studio*/, const Json& request) {
  const Level level = level_in(request);
  const PlayResult result = play(level, {.trials = 0}).result;
  return Json{{"shots", shots_view(result.shots)}, {"game", result_view(result)}};
}

Reply simulate_call(Studio& /*studio*/, const Json& request) {
  constexpr size_t kMostShots = 12;
  Level level = level_in(request);
  const Json given = request.value("shots", Json::array());
  if (given.size() > kMostShots) throw Error("the studio makes up to {} shots; start again", kMostShots);
  std::vector<Shot> shots;
  if (!given.empty()) level.birds.clear();
  for (const Json& shot : given) {
    level.birds.push_back(bird_in(shot));
    shots.push_back(shot_in(shot));
  }
  if (request.value("agent", false)) shots = play(level, {.trials = 0}).result.shots;

  Recorder recorder(level.objects);
  size_t steps = 0;
  size_t last_shot = 0;
  const Spectator spectator = [&](const Scene& scene) {
    ++steps;
    recorder.see(scene);
  };
  Game game(level, spectator);
  Json made = Json::array();
  for (const Shot& shot : shots) {
    last_shot = steps / 2;
    made.push_back(
        {{"bird", name_of(game.next_bird())}, {"angle", shot.angle}, {"pull", shot.pull}, {"tap", shot.tap}});
    game = game.after(shot, {}, kWholeShot, spectator);
  }
  Json json = {{"frames", std::move(recorder).frames()},
               {"frame_seconds", 2 * kTimeStep},
               {"last_shot", last_shot},
               {"shots", made}};
  const Stability stability = simulate(level);
  for (const StabilityColumn& column : stability_columns())
    json["stability"][std::string(column.name)] = column.value(stability);
  json["game"] = result_view(game.result());
  return json;
}

Reply aim_call(Studio& /*studio*/, const Json& request) {
  Json path = Json::array();
  const Level level = level_in(request);
  for (const Point point : flight_path(level.slingshot, bird_in(request), shot_in(request), level.game))
    path.push_back({point.x, point.y});
  return Json{{"path", path}};
}

Reply repair_call(Studio& /*studio*/, const Json& request) {
  const Repair result = repair(level_in(request));
  Json reply = {{"level", level_view(result.level)}};
  reply.update(jobs::changes_of(result));
  return reply;
}

}  // namespace roost::studio
