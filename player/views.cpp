#include "player/views.h"

#include "core/table.h"
#include "level/birds.h"
#include "level/checks.h"
#include "level/game_builds.h"

namespace roost::player {

Json objects_view(const Objects& objects) {
  Json view = Json::array();
  for (const Object& object : objects) {
    view.push_back({{"type", name_of(object.type)},
                    {"material", name_of(object.material)},
                    {"pose", {object.x, object.y, object.rotation}},
                    {"scale", {object.scale_x, object.scale_y}}});
    if (object.foreign != 0) view.back()["foreign"] = object.foreign;
  }
  return view;
}

Objects objects_in(const Json& view, GameBuild game) {
  Objects objects;
  for (const Json& thing : view) {
    const Object named = named_object(thing.at("type").get<std::string>(), thing.value("material", ""));
    const std::array<double, 3> pose = thing.at("pose");
    const auto scale = thing.value("scale", std::array<double, 2>{1, 1});
    objects.push_back({named.type, named.material, pose[0], pose[1], pose[2], scale[0], scale[1], game,
                       thing.value("foreign", uint32_t{0})});
  }
  return objects;
}

Json playable_view(const Level& level) {
  const Point rest = sling_rest(level.slingshot);
  Objects objects = level.objects;
  for (Object& object : objects) object.foreign = 0;
  Json birds = Json::array();
  for (const Bird bird : level.birds) birds.push_back(name_of(bird));
  return {{"objects", objects_view(objects)},
          {"sling", {rest.x, rest.y}},
          {"slingshot", {level.slingshot.x, level.slingshot.y}},
          {"birds", birds},
          {"width", level.width},
          {"game", table_of(level.game).name}};
}

Level playable_level(const Json& view) {
  const GameBuild game = find_named(game_builds(), view.at("game").get<std::string>(), "game").game;
  Level level{.width = view.at("width"),
              .slingshot = {view.at("slingshot").at(0), view.at("slingshot").at(1)},
              .objects = objects_in(view.at("objects"), game),
              .game = game};
  for (const Json& bird : view.at("birds")) level.birds.push_back(named_bird(bird.get<std::string>()));
  return level;
}

Json sizes_view() {
  Json view;
  for (const auto& build : game_builds()) {
    for (int i = 0; i < kTypeCount; ++i) {
      const TypeInfo& info = type_info(static_cast<Type>(i), build.game);
      for (const Point corner : info.outline)
        view["builds"][std::string(build.name)][std::string(info.name)].push_back({corner.x, corner.y});
    }
  }
  for (int i = 0; i < kBirdCount; ++i) {
    const Point size = size_of({static_cast<Bird>(i)});
    view["birds"][std::string(name_of(static_cast<Bird>(i)))] = {size.x, size.y};
  }
  return view;
}

}  // namespace roost::player
