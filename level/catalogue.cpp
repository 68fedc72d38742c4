#include "level/catalogue.h"

#include "core/text.h"
#include "level/game_builds.h"

namespace roost {
namespace {

constexpr std::array<std::string_view, 4> kMaterialNames = {"wood", "stone", "ice", ""};
constexpr std::array<std::string_view, 5> kBirdNames = {"BirdRed", "BirdBlue", "BirdYellow", "BirdBlack",
                                                        "BirdWhite"};

template <class Enum>
std::optional<Enum> find_by_name(std::string_view name, int count) {
  for (int i = 0; i < count; ++i) {
    if (name_of(static_cast<Enum>(i)) == name) return static_cast<Enum>(i);
  }
  const std::string wanted = lower_case(trim(name));
  for (int i = 0; i < count; ++i) {
    if (lower_case(name_of(static_cast<Enum>(i))) == wanted) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace

const TypeInfo& type_info(Type type) { return type_info(type, GameBuild::Original); }
const TypeInfo& type_info(Type type, GameBuild game) {
  return table_of(game).types[static_cast<size_t>(type)];
}

std::string_view name_of(Type type) { return type_info(type).name; }
std::string_view name_of(Material material) { return kMaterialNames[static_cast<size_t>(material)]; }
std::string_view name_of(Bird bird) { return kBirdNames[static_cast<size_t>(bird)]; }

std::optional<Type> find_type(std::string_view name) { return find_by_name<Type>(name, kTypeCount); }

std::optional<Material> find_material(std::string_view name) {
  if (lower_case(trim(name)) == "none") return Material::None;
  return find_by_name<Material>(name, kMaterialNames.size());
}

std::optional<Bird> find_bird(std::string_view name) { return find_by_name<Bird>(name, kBirdNames.size()); }

const std::array<Shape, kShapeCount>& shapes() { return shapes(GameBuild::Original); }
const std::array<Shape, kShapeCount>& shapes(GameBuild game) { return table_of(game).shapes; }

std::string shape_name(const Shape& shape) {
  return std::string(name_of(shape.type)) + (shape.upright ? " upright" : "");
}

}  // namespace roost
