#include "jobs/repair.h"
#include "level/edges.h"
#include "physics/flight.h"
#include "physics/settling.h"
#include "physics/stability.h"
#include "play/agent.h"
#include "player/recorder.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr int kStepsAFrame = 2;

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
  player::Recorder recorder(level.objects, kStepsAFrame);
  recorder.see(game.scene(), game.world().bodies());
  if (last) {
    Turn turn(game, *last);
    while (!turn.has_ended()) {
      turn.step();
      recorder.see(turn.scene(), turn.world().bodies());
    }
    game = std::move(turn).end();
    studio.games.remember(game);
  }
  return Json{{"frames", recorder.take_frames()},
              {"frame_seconds", kStepsAFrame * kTimeStep},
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

  player::Recorder recorder(level.objects, kStepsAFrame);
  size_t steps = 0;
  size_t last_shot = 0;
  const Spectator spectator = [&](const Scene& scene) {
    ++steps;
    recorder.see(scene);
  };
  Game game(level, spectator);
  Json made = Json::array();
  for (const Shot& shot : shots) {
    last_shot = steps / kStepsAFrame;
    made.push_back(
        {{"bird", name_of(game.next_bird())}, {"angle", shot.angle}, {"pull", shot.pull}, {"tap", shot.tap}});
    game = game.after(shot, {}, kWholeShot, spectator);
  }
  Json json = {{"frames", recorder.take_frames()},
               {"frame_seconds", kStepsAFrame * kTimeStep},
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
