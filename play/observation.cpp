#include "play/observation.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace roost {

void observe_objects(const Game& game, std::span<float> table) {
  const Scene scene = game.scene();
  std::vector<size_t> order(scene.objects.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t i) {
    // By Kind.
    constexpr std::array<int, 4> kRanks = {2, 0, 1, 3};
    return std::pair(kRanks[static_cast<size_t>(scene.objects[i].kind())], scene.objects[i].x);
  });
  order.resize(std::min(order.size(), table.size() / kObjectColumns.size()));
  std::ranges::fill(table, 0);
  const Point origin = sling_rest(scene.slingshot);
  const auto flag = [](bool holds) { return holds ? 1.0 : 0.0; };
  auto next = table.begin();
  for (const size_t i : order) {
    const Object& object = scene.objects[i];
    const Kind kind = object.kind();
    const std::array<double, kObjectColumns.size()> row = {
        flag(kind == Kind::Pig),
        flag(kind == Kind::Tnt),
        flag(object.material == Material::Wood),
        flag(object.material == Material::Stone),
        flag(object.material == Material::Ice),
        flag(kind == Kind::Platform),
        object.x - origin.x,
        object.y - origin.y,
        std::remainder(object.rotation, 360) * std::numbers::pi / 180,
        object.info().width * std::abs(object.scale_x),
        object.info().height * std::abs(object.scale_y),
        flag(kind == Kind::Pig || object.type == Type::Circle || object.type == Type::CircleSmall),
        game.world().bodies()[scene.origins[i]].damage};
    for (const double value : row)
      *next++ = std::clamp(static_cast<float>(value), -kMostObserved, kMostObserved);
  }
}

void observe_birds(const Game& game, std::span<float> table) {
  std::ranges::fill(table, 0);
  const std::vector<Bird>& birds = game.level().birds;
  for (size_t row = 0, i = game.result().shots.size(); row < table.size() / kBirdCount && i < birds.size();
       ++row)
    table[row * kBirdCount + static_cast<size_t>(birds[i++])] = 1;
}

}  // namespace roost
