#include "studio/calls.h"

#include "level/xml.h"

namespace roost::studio {

double number_in(const Json& request, const char* name, double low, double high, double fallback) {
  const Json value = request.value(name, Json(fallback));
  if (!value.is_number() || value < low || value > high)
    throw Error("{} must be a number from {} to {}", name, low, high);
  return value;
}

Level level_in(const Json& request) {
  constexpr size_t kMostObjects = 400;
  constexpr size_t kMostBirds = 20;
  Level level = parse_level(request.at("level").get<std::string>(), "the level");
  if (level.objects.size() > kMostObjects || level.birds.size() > kMostBirds)
    throw Error("the studio takes up to {} objects and {} birds; use the commands for this level",
                kMostObjects, kMostBirds);
  return level;
}

Json objects_view(const Objects& objects) {
  Json view = Json::array();
  for (const Object& object : objects) {
    view.push_back({{"type", name_of(object.type)},
                    {"material", name_of(object.material)},
                    {"pose", {object.x, object.y, object.rotation}},
                    {"scale", {object.scale_x, object.scale_y}}});
  }
  return view;
}

Json level_view(const Level& level) {
  const Point rest = sling_rest(level.slingshot);
  return {{"xml", to_xml(level)}, {"objects", objects_view(level.objects)}, {"sling", {rest.x, rest.y}}};
}

}  // namespace roost::studio
