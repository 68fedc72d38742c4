#include "generators/columns/elements.h"

#include <algorithm>

#include "level/geometry.h"

namespace roost {
namespace {

/// An object whose base is at `floor`.
Object standing(Type type, double x, double floor, bool upright = false) {
  Object object{type, type_info(type).kind == Kind::Block ? Material::Wood : Material::None, x, 0,
                upright ? 90.0 : 0.0};
  object.y = floor - bounds(object).bottom;
  return object;
}

/// A beam on two legs, perhaps with a pig between them.
Objects composed_gate(Type leg, Type beam, bool pig) {
  const double x = (type_info(beam).width - type_info(leg).height) / 2;
  Objects objects = {standing(leg, -x, 0, true), standing(leg, x, 0, true),
                     standing(beam, 0, type_info(leg).width)};
  if (pig) objects.push_back(standing(Type::BasicSmall, 0, 0));
  return objects;
}

Objects on_a_plank(Type plank, const Objects& objects) {
  Objects all = translated(objects, {0, type_info(plank).height});
  all.insert(all.begin(), standing(plank, 0, 0));
  return all;
}

}  // namespace

std::vector<ColumnElement> column_elements(const std::vector<Type>& block_types) {
  std::vector<ColumnElement> elements;
  const auto add = [&](const Objects& objects, std::array<double, 3> weights) {
    const auto allowed = [&](const Object& object) {
      return object.kind() == Kind::Pig || block_types.empty() ||
             std::ranges::count(block_types, object.type) > 0;
    };
    if (std::ranges::all_of(objects, allowed))
      elements.push_back({objects, bounds(objects).width(), bounds(objects).height(), weights});
  };
  // Broad blocks are likelier low down, and narrow ones high up.
  for (const Shape& shape : shapes()) {
    const double broad = std::min(shape.width, 0.85);
    add({standing(shape.type, 0, 0, shape.upright)}, {4 * broad * broad, 2 * broad, 0.5});
  }
  for (const Type type : {Type::Triangle, Type::TriangleHole, Type::Circle, Type::CircleSmall})
    add({standing(type, 0, 0)}, {0, 0.1, 1});
  add({standing(Type::BasicSmall, 0, 0)}, {0, 0.1, 5});
  add(composed_gate(Type::RectTiny, Type::RectSmall, false), {3, 2, 0.5});
  add(composed_gate(Type::RectSmall, Type::RectSmall, false), {3, 2, 0.5});
  add(composed_gate(Type::RectSmall, Type::RectMedium, true), {3, 0.5, 0});
  add(composed_gate(Type::RectFat, Type::RectMedium, true), {3, 0.5, 0});
  add(on_a_plank(Type::RectMedium, composed_gate(Type::RectSmall, Type::RectMedium, true)), {1, 1, 0.5});
  add(on_a_plank(Type::RectSmall, composed_gate(Type::RectTiny, Type::RectSmall, false)), {1, 2, 0.5});
  return elements;
}

}  // namespace roost
