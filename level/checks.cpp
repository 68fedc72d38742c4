#include "level/checks.h"

#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "level/birds.h"
#include "level/xml.h"

namespace roost {
namespace {

template <class Named>
std::string names_up_to(int count) {
  std::string names;
  for (int i = 0; i < count; ++i) names.append(i == 0 ? "" : ", ").append(name_of(static_cast<Named>(i)));
  return names;
}

void check_numbers(std::initializer_list<double> numbers, std::string_view owner) {
  for (const double number : numbers) {
    if (!(std::abs(number) <= kMaxCoordinate))
      throw Error("{} has the value {}; use numbers within ±{}", owner, number, kMaxCoordinate);
  }
}

}  // namespace

Object named_object(std::string_view type, std::string_view material) {
  const std::optional<Type> found = find_type(type);
  if (!found)
    throw Error("unknown type '{}'; choose one of: {}", excerpt(type), names_up_to<Type>(kTypeCount));
  Object object{*found};
  if (object.kind() != Kind::Block) return object;
  object.material = find_material(material).value_or(Material::None);
  if (object.material == Material::None)
    throw Error("a {} cannot be of '{}'; use wood, stone or ice", name_of(*found), excerpt(material));
  return object;
}

Bird named_bird(std::string_view name) {
  const std::optional<Bird> bird = find_bird(name);
  if (!bird)
    throw Error("unknown bird '{}'; choose one of: {}", excerpt(name), names_up_to<Bird>(kBirdCount));
  return *bird;
}

void check_level(const Level& level) {
  if (level.objects.size() > kMaxLevelObjects || level.birds.size() > kMaxLevelBirds)
    throw Error("more than the limit of {} objects or {} birds; remove some", kMaxLevelObjects,
                kMaxLevelBirds);
  const Camera& camera = level.camera;
  check_numbers({level.width, camera.x, camera.y, camera.min_width, camera.max_width}, "the width or camera");
  check_numbers({level.slingshot.x, level.slingshot.y}, "the slingshot");
  for (size_t i = 0; i < level.objects.size(); ++i) {
    const Object& object = level.objects[i];
    check_numbers({object.x, object.y, object.rotation, object.scale_x, object.scale_y},
                  fmt::format("object {}", i));
    if (object.kind() != Kind::Platform && (object.scale_x != 1 || object.scale_y != 1))
      throw Error("object {} is scaled, which only a Platform can be; set its scales to 1", i);
  }
}

}  // namespace roost
