#include "serve/truth.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>

#include "render/level_picture.h"

namespace roost::serve {
namespace {

/// One agent tells things apart by their label, and another by their colour, as RRRGGGBB. Each of these
/// colours alone selects its class in that agent's classifier.
struct Look {
  std::string label;
  std::optional<int> colour;
};

Look look_of(const Object& object) {
  // In the order of Type and of Material.
  constexpr std::array<std::string_view, kTypeCount> kShapes = {
      "square_hole", "rect_fat",     "square_small", "square_tiny",  "rect_tiny", "rect_small",
      "rect_medium", "rect_big",     "circle",       "circle_small", "triang",    "triang_hole",
      "basic_small", "basic_medium", "basic_big",    "TNT",          "Platform"};
  constexpr std::array kMaterialColours = {136, 182, 19};
  const std::string_view shape = kShapes[static_cast<size_t>(object.type)];
  if (object.kind() == Kind::Block)
    return {fmt::format("{}_{}_1", name_of(object.material), shape),
            kMaterialColours[static_cast<size_t>(object.material) % kMaterialCount]};
  if (object.kind() == Kind::Pig) return {fmt::format("pig_{}_1", shape), 125};
  return {std::string(shape), object.kind() == Kind::Tnt ? 205 : 36};
}

Look look_of(Bird bird) {
  static const std::array<Look, kBirdCount> kLooks = {{{"bird_red_1", 250},
                                                       {"bird_blue_1", 119},
                                                       {"bird_yellow_1", 248},
                                                       {"bird_black_1", 73},
                                                       {"bird_white_1", 21}}};
  return kLooks[static_cast<size_t>(bird)];
}

/// Datalab needs whole coordinates, and a `percent` with a decimal point.
void add_feature(std::string& text, ptrdiff_t id, const Look& look, const std::vector<Point>& ring) {
  text += R"(,{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[)";
  const auto whole = [](double value) { return std::lround(std::clamp(value, -1e6, 1e6)); };
  for (const Point& point : ring)
    fmt::format_to(std::back_inserter(text), "[{},{}],", whole(point.x), whole(point.y));
  text.pop_back();
  fmt::format_to(std::back_inserter(text),
                 R"(]]}},"properties":{{"id":"{}","label":"{}","colormap":[{}]}}}})", id, look.label,
                 look.colour ? fmt::format(R"({{"color":{},"percent":1.0}})", *look.colour) : "");
}

Point noise_shift(Random& random) {
  const double radius = 2 * std::sqrt(random.uniform());
  const double angle = random.uniform(0, 2 * std::numbers::pi);
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

std::vector<Point> on_screen(Polygon shape, const Screen& screen, Point shift = {}) {
  for (Point& point : shape) {
    point = screen.pixel(point);
    point = {point.x + shift.x, point.y + shift.y};
  }
  return shape;
}

/// Takes the next bird out of the queue.
std::optional<Missile> seat_next_bird(Scene& scene) {
  if (scene.waiting.empty()) return std::nullopt;
  const Point rest = sling_rest(scene.slingshot);
  const Missile seated{scene.waiting.front(), false, rest.x, rest.y};
  scene.waiting.erase(scene.waiting.begin());
  return seated;
}

/// Ids stay the same through a level: the ground and the sling, the objects from 3, and the birds below 0.
void add_birds(std::string& text, const Scene& scene, const Screen& screen) {
  Scene queue{.waiting = scene.waiting, .slingshot = scene.slingshot};
  ptrdiff_t id = -std::ssize(queue.waiting);
  const auto add = [&](const Missile& bird, ptrdiff_t own) {
    add_feature(text, own, look_of(bird.bird), on_screen(outline(bird), screen));
  };
  for (ptrdiff_t part = 0; const Missile& bird : scene.missiles) {
    // The parts of a blue bird need ids of their own.
    if (!bird.egg) add(bird, id - 1 - 1'000'000 * part++);
  }
  if (const auto seated = seat_next_bird(queue)) add(*seated, id++);
  for (const Missile& bird : queued_birds(queue.slingshot, queue.waiting)) add(bird, id++);
}

}  // namespace

std::string truth_of(const Scene& scene, const Screen& screen, Random* noise) {
  std::string text = fmt::format(
      R"([{{"type":"FeatureCollection","features":[{{"type":"Feature","geometry":{{}},"properties":)"
      R"({{"id":"1","label":"Ground","yindex":{},"colormap":[]}}}})",
      std::lround(screen.pixel({0, kGroundY}).y));
  add_feature(text, 2, {"Slingshot", std::nullopt}, screen.sling_box());
  const Box view = screen.view();
  for (const Kind kind : {Kind::Pig, Kind::Block, Kind::Tnt, Kind::Platform}) {
    for (size_t i = 0; i < scene.objects.size(); ++i) {
      const Object& object = scene.objects[i];
      if (object.kind() != kind) continue;
      if (const Box box = bounds(object); separation(box, view) > 0 || box.top < kGroundY) continue;
      add_feature(text, static_cast<ptrdiff_t>(3 + scene.origins.at(i)), look_of(object),
                  on_screen(outline(object), screen, noise == nullptr ? Point() : noise_shift(*noise)));
    }
    if (kind == Kind::Pig) add_birds(text, scene, screen);
  }
  return text + "]}]";
}

Image screenshot_of(Scene scene, const Screen& screen) {
  if (const auto seated = seat_next_bird(scene)) scene.missiles.push_back(*seated);
  scene.score = std::nullopt;
  scene.edge = std::nullopt;
  return render_scene(scene, screen.view(), screen.width());
}

}  // namespace roost::serve
