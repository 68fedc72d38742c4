// The ground, what is sketched on it, and the camera above it.
#include <algorithm>
#include <charconv>

#include "decoding/sketch.h"
#include "generators/drawn_ground.h"
#include "generators/full_level/proving.h"
#include "level/checks.h"
#include "level/edges.h"
#include "level/game_builds.h"
#include "render/sketch_file.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

std::vector<Point> points_in(const Json& list, size_t most) {
  if (list.size() > most) throw Error("this takes up to {} points; draw it in parts", most);
  std::vector<Point> points;
  for (const auto [x, y] : list.get<std::vector<std::array<double, 2>>>()) {
    if (std::abs(x) > 200 || std::abs(y) > 200) throw Error("the ground lies within 200 units of the middle");
    points.push_back({x, y});
  }
  return points;
}

std::string bytes_in(const std::string& hexadecimal) {
  std::string bytes;
  for (size_t i = 0; i + 1 < hexadecimal.size(); i += 2) {
    uint8_t byte = 0;
    if (std::from_chars(&hexadecimal[i], &hexadecimal[i] + 2, byte, 16).ptr != &hexadecimal[i] + 2)
      throw Error("picture must be a file's bytes in hexadecimal");
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

}  // namespace

Reply ground_call(Studio& /*studio*/, const Json& request) {
  std::vector<Point> surface = request.contains("line") ? surface_of(points_in(request["line"], 10'000))
                                                        : points_in(request.at("surface"), 60);
  Json corners = Json::array();
  for (Point& corner : surface) corners.push_back({corner.x, corner.y = std::max(corner.y, kGroundY)});
  return Json{{"surface", corners}, {"platforms", objects_view(solid_ground(surface))}};
}

Reply sketch_call(Studio& /*studio*/, const Json& request) {
  Level level = level_in(request);
  const double x = number_in(request, "x", -1000, 1000);
  SketchOptions options = sketch_options_in(request);
  options.bottom = number_in(request, "bottom", -1000, 1000, kGroundY);
  for (Object object : translated(level.objects, {-x, 0})) {
    object.game = GameBuild::Original;
    if (object.kind() == Kind::Platform) options.terrain.push_back(object);
  }
  const Decoded built = decode_sketch(parse_sketch(bytes_in(request.at("picture"))), options);
  for (const Object& object : in_game(make_level(translated(built.objects, {x, 0})), level.game).objects)
    level.objects.push_back(object);
  return Json{{"level", level_view(level)}, {"overlap", built.overlap.value_or(0)}, {"note", built.note}};
}

Reply frame_call(Studio& /*studio*/, const Json& request) {
  Level level = wide_enough(level_in(request));
  if (!level.objects.empty()) level.camera = camera_around(level);
  return Json{{"level", level_view(level)}};
}

}  // namespace roost::studio
