#include "studio/calls.h"

#include "core/table.h"
#include "level/checks.h"
#include "level/edges.h"
#include "level/game_builds.h"

namespace roost::studio {
namespace {

/// Its "xml" gives what the other fields do not tell: the width, and all that Roost does not understand.
Level edited_level(const Json& view) {
  const GameBuild game = reading_in(view).game;
  const std::string xml = view.value("xml", "");
  Level level = xml.empty() ? Level{.game = game} : parse_level_file(xml, "the level", {game, true}).level;
  level.objects = player::objects_in(view.at("objects"), game);
  if (view.contains("birds")) level.birds.clear();
  for (const Json& bird : view.value("birds", Json::array()))
    level.birds.push_back(named_bird(bird.get<std::string>()));
  if (view.contains("slingshot")) level.slingshot = {view["slingshot"].at(0), view["slingshot"].at(1)};
  if (view.contains("camera")) {
    const std::array<double, 4> camera = view["camera"];
    level.camera = {camera[0], camera[1], camera[2], camera[3]};
  }
  check_level(level);
  return level;
}

}  // namespace

ReadOptions reading_in(const Json& request) {
  return {find_named(game_builds(), request.value("game", "original"), "game").game,
          request.value("skip_unknown", false)};
}

double number_in(const Json& request, const char* name, double low, double high, double fallback) {
  const Json value = request.value(name, Json(fallback));
  if (!value.is_number() || value < low || value > high)
    throw Error("{} must be a number from {} to {}", name, low, high);
  return value;
}

Level level_in(const Json& request) {
  constexpr size_t kMostObjects = 400;
  constexpr size_t kMostBirds = 20;
  const Json& given = request.at("level");
  Level level = given.is_object()
                    ? edited_level(given)
                    : parse_level_file(given.get<std::string>(), "the level", reading_in(request)).level;
  if (level.objects.size() > kMostObjects || level.birds.size() > kMostBirds)
    throw Error("the studio takes up to {} objects and {} birds; use the commands for this level",
                kMostObjects, kMostBirds);
  return level;
}

Json shots_view(const std::vector<Shot>& shots) {
  Json view = Json::array();
  for (const Shot& shot : shots)
    view.push_back({{"angle", shot.angle}, {"pull", shot.pull}, {"tap", shot.tap}});
  return view;
}

Json level_view(const Level& level) {
  Json view = player::playable_view(level);
  view.update({{"xml", to_xml(level)},
               {"objects", objects_view(level.objects)},
               {"edge", edge_of(level)},
               {"camera", {level.camera.x, level.camera.y, level.camera.min_width, level.camera.max_width}}});
  return view;
}

}  // namespace roost::studio
