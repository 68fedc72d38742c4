#include "level/level.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/random.h"

namespace roost {

Level make_level(Objects objects) {
  Level level;
  level.objects = std::move(objects);
  if (!level.objects.empty()) level.game = level.objects.front().game;
  size_t pigs = 0;
  for (Object& object : level.objects) {
    // Adding 0 turns -0 into 0.
    object.x = std::round(object.x * 1e4) / 1e4 + 0.0;
    object.y = std::round(object.y * 1e4) / 1e4 + 0.0;
    pigs += object.kind() == Kind::Pig ? 1 : 0;
  }
  level.birds.assign(std::min<size_t>(pigs + 1, 10), Bird::Red);
  return level;
}

Object make_block(int shape, Material material, double x, double y) {
  const Shape& form = shapes().at(static_cast<size_t>(shape));
  return {form.type, material, x, y, form.upright ? 90.0 : 0.0};
}

Object make_pig(double x, double y) { return {Type::BasicSmall, Material::None, x, y}; }

std::optional<int> shape_of(const Object& object) {
  if (object.type > Type::RectBig || std::abs(std::remainder(object.rotation, 90)) > 1) return std::nullopt;
  const bool upright = std::abs(std::remainder(object.rotation, 180)) > 45;
  std::optional<int> found;
  for (int i = 0; i < kShapeCount; ++i) {
    // Squares have no upright shape, so their lying one stays.
    if (shapes()[i].type == object.type && (!found || shapes()[i].upright == upright)) found = i;
  }
  return found;
}

uint64_t hash_objects(const Objects& objects) {
  uint64_t hash = objects.size();
  for (const Object& object : objects) {
    hash = mix_hash(hash, static_cast<uint64_t>(object.type) * 4 + static_cast<uint64_t>(object.material));
    for (const double value : {object.x, object.y, object.rotation, object.scale_x, object.scale_y}) {
      hash = mix_hash(hash, std::bit_cast<uint64_t>(value + 0.0));
    }
  }
  return hash;
}

}  // namespace roost
