// What the Gymnasium environments are made of.
#include "core/parallel.h"
#include "physics/flight.h"
#include "play/chain.h"
#include "play/observation.h"
#include "python/calls.h"
#include "render/level_picture.h"

namespace roost::python {
namespace {

using View = std::array<double, 4>;

std::vector<Game> start(const std::vector<Packed>& given, const std::string& json) {
  const std::vector<Level> levels = unpacked(given);
  return released(keywords({}, json),
                  [&](const jobs::Context& context) { return jobs::start_games(levels, context); });
}

std::vector<Game> shoot(const std::vector<Game>& games, const std::vector<std::array<double, 3>>& numbers,
                        const std::string& json) {
  std::vector<Shot> shots;
  shots.reserve(numbers.size());
  for (const auto& [angle, pull, tap] : numbers) shots.push_back({angle, pull, tap});
  return released(keywords({}, json),
                  [&](const jobs::Context& context) { return jobs::shoot_in_each(games, shots, context); });
}

Array<float> observed(const std::vector<Game>& games, size_t rows, size_t columns,
                      void (*observe)(const Game&, std::span<float>)) {
  std::vector<float> values(games.size() * rows * columns);
  for (size_t i = 0; i < games.size(); ++i)
    observe(games[i], std::span(values).subspan(i * rows * columns, rows * columns));
  return array_of<float>(std::move(values), {games.size(), rows, columns});
}

Array<uint8_t> draw_games(const std::vector<Game>& games, const View& view, size_t height, bool with_score,
                          const std::string& json) {
  std::vector<Colour> pixels(games.size() * height * 2 * height);
  run_released(keywords({}, json), [&](const jobs::Context& context) {
    parallel_for(games.size(), context.jobs, [&](size_t i) {
      Scene scene = games[i].scene();
      if (!with_score) scene.score.reset();
      const Image image =
          render_scene(scene, {view[0], view[1], view[2], view[3]}, static_cast<int>(2 * height));
      std::copy_n(image.cells.begin(), std::min(image.cells.size(), 2 * height * height),
                  &pixels[i * 2 * height * height]);
    });
  });
  return array_of<uint8_t>(std::move(pixels), {games.size(), height, 2 * height, 3});
}

std::vector<std::tuple<double, double, double>> shots_of(const Game& game) {
  std::vector<std::tuple<double, double, double>> shots;
  for (const Shot& shot : game.result().shots) shots.emplace_back(shot.angle, shot.pull, shot.tap);
  return shots;
}

/// With the objects that live, where they are, and the birds that are left.
Packed level_now(const Game& game) {
  Level level = game.level();
  level.objects = game.world().objects();
  level.birds.erase(level.birds.begin(), level.birds.begin() + std::ssize(game.result().shots));
  return packed(level);
}

std::vector<double> angles_to(const Game& game, double x, double y, double pull) {
  check_shot({0, pull});
  std::vector<double> angles;
  if (game.over()) return angles;
  for (const Shot& shot : aim(game.level().slingshot, game.next_bird(), {x, y}, {0, pull}, game.level().game))
    angles.push_back(shot.angle);
  return angles;
}

using EventRow =
    std::tuple<size_t, double, std::string, int64_t, size_t, std::string, int64_t, bool, double, double>;

/// The chains, and the events with -1 for the bird and for no cause.
std::pair<std::vector<std::string>, std::vector<EventRow>> traced(const Game& game) {
  const Trace found = released(keywords({}, "{}"), [&](const jobs::Context& /*context*/) {
    return trace(Game(game.level()), game.result().shots);
  });
  const auto number = [](std::optional<size_t> index) { return index ? static_cast<int64_t>(*index) : -1; };
  std::vector<EventRow> rows;
  rows.reserve(found.events.size());
  for (const Event& it : found.events)
    rows.emplace_back(it.shot, it.seconds, name_of(it.action), number(it.source), it.object,
                      it.source ? name_of(it.manner) : "", number(it.cause), it.destroys, it.place.x,
                      it.place.y);
  return {chains_of(game.level(), found).lines, rows};
}

}  // namespace

void bind_games(nb::module_& module) {
  nb::class_<Game>(module, "Game")
      .def_prop_ro("over", &Game::over)
      .def_prop_ro("seconds", &Game::seconds)
      .def_prop_ro("won", [](const Game& game) { return game.result().won; })
      .def_prop_ro("score", [](const Game& game) { return game.result().score; })
      .def_prop_ro("pigs_left", [](const Game& game) { return game.result().pigs_left; })
      .def_prop_ro("birds_left",
                   [](const Game& game) { return game.level().birds.size() - game.result().shots.size(); })
      .def_prop_ro("shots", shots_of)
      .def_prop_ro("now", level_now)
      .def("aim", angles_to)
      .def("trace", traced)
      .def_prop_ro("level", [](const Game& game) { return packed(game.level()); });
  module.def("start_games", start);
  module.def("shoot", shoot);
  module.def("observe_objects", [](const std::vector<Game>& games, size_t rows) {
    return observed(games, rows, kObjectColumns.size(), observe_objects);
  });
  module.def("observe_birds", [](const std::vector<Game>& games, size_t rows) {
    return observed(games, rows, kBirdCount, observe_birds);
  });
  module.def("playing_view", [](const std::vector<Packed>& levels) {
    const Box view = playing_view(unpacked(levels));
    return View{view.left, view.bottom, view.right, view.top};
  });
  module.def("draw_games", draw_games);
  module.attr("object_columns") = std::vector<std::string>(kObjectColumns.begin(), kObjectColumns.end());
  module.attr("most_observed") = kMostObserved;
  module.attr("bird_kinds") = kBirdCount;
}

}  // namespace roost::python
