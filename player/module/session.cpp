#include "player/module/session.h"

#include "physics/flight.h"

namespace roost::player {
namespace {

Json standing_of(const Game& game) {
  const PlayResult& result = game.result();
  return {{"over", game.over()},
          {"won", result.won},
          {"score", result.score},
          {"shots", to_string(result.shots)}};
}

Shot shot_of(const Json& request) { return {request.at("angle"), request.at("pull"), request.at("tap")}; }

}  // namespace

Session::Session(const Level& level) : start_(level), game_(start_) {}

Json Session::call(const Json& request) {
  const std::string name = request.at("call");
  if (name == "step") return step(request.at("steps"));
  if (name == "arc") return arc(shot_of(request));
  if (name == "tap") return turn_ && turn_->tap();
  if (name == "replay") return replay(request.at("shots").get<std::string>());
  if (name == "shoot") {
    turn_.emplace(game_, shot_of(request));
    return step(1);
  }
  game_ = start_;
  turn_.reset();
  recorder_.emplace(start_.level().objects, 1);
  recorder_->see(game_.scene(), game_.world().bodies());
  return news();
}

Json Session::news() {
  return {{"frames", recorder_->take_frames()}, {"standing", turn_ ? Json() : standing_of(game_)}};
}

Json Session::step(int steps) {
  for (; turn_ && steps > 0; --steps) {
    turn_->step();
    recorder_->see(turn_->scene(), turn_->world().bodies());
    if (!turn_->has_ended()) continue;
    game_ = std::move(*turn_).end();
    turn_.reset();
  }
  return news();
}

Json Session::arc(const Shot& shot) const {
  const Level& level = start_.level();
  const size_t bird = std::min(game_.result().shots.size() + (turn_ ? 1 : 0), level.birds.size() - 1);
  Json path = Json::array();
  for (const Point point : flight_path(level.slingshot, level.birds[bird], shot, level.game))
    path.push_back({point.x, point.y});
  return path;
}

Json Session::replay(std::string_view text) const {
  Game game = start_;
  Json made = Json::array();
  for (const Shot& shot : parse_shots(text)) {
    if (game.result().won) break;
    game = game.after(shot);
    made.push_back({{"angle", shot.angle}, {"pull", shot.pull}, {"tap", shot.tap}});
  }
  return {{"shots", made}, {"standing", standing_of(game)}};
}

}  // namespace roost::player
