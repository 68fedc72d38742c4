#include "generators/scenes/mason.h"

#include <cmath>
#include <numbers>

namespace roost::scenes {

double length_of(Type type) { return type_info(type).width; }
double radians(double degrees) { return degrees * std::numbers::pi / 180; }
double degrees(double radians) { return radians * 180 / std::numbers::pi; }

void Building::include(const Building& other, Point offset) {
  for (const Object& object : translated(other.objects, offset)) objects.push_back(object);
  for (const auto& [box, has_walls] : other.rooms)
    rooms.push_back(
        {{box.left + offset.x, box.bottom + offset.y, box.right + offset.x, box.top + offset.y}, has_walls});
}

Building Building::mirrored() const {
  Building image = *this;
  for (Object& object : image.objects) {
    object.x = -object.x;
    // The plain triangle is its own mirror image only across a diagonal.
    object.rotation = std::remainder((object.type == Type::Triangle ? 90 : 0) - object.rotation, 360);
    if (object.rotation == -kUpright && object.type <= Type::RectBig) object.rotation = kUpright;
  }
  for (Room& room : image.rooms) room.box = {-room.box.right, room.box.bottom, -room.box.left, room.box.top};
  return image;
}

Building Building::turned(double degrees) const {
  const double along = std::cos(radians(degrees));
  const double up = std::sin(radians(degrees));
  Building image;
  for (const Object& object : objects) {
    image.objects.push_back({object.type, object.material, object.x * along - object.y * up,
                             object.x * up + object.y * along, object.rotation + degrees});
  }
  return image;
}

Building Building::made_of(Material material) const {
  Building copy = *this;
  for (Object& block : copy.objects) block.material = material;
  return copy;
}

Material Mason::material_for(Type type, Role role) const {
  return type_info(type).kind == Kind::Block ? palette_[static_cast<size_t>(role)] : Material::None;
}

double Mason::put(Type type, Role role, double x, double floor, double rotation) {
  Object object{type, material_for(type, role), 0, 0, rotation};
  const Box box = bounds(object);
  object.x = x - box.centre().x;
  object.y = floor + kJoint - box.bottom;
  building.objects.push_back(object);
  return floor + kJoint + box.height();
}

double Mason::lean(Type plank, Role role, Point foot, double degrees, double side) {
  const double along = std::cos(radians(degrees));
  const double up = std::sin(radians(degrees));
  const double length = length_of(plank);
  const double rise = length * up + kPlankThickness * along;
  building.objects.push_back({plank, material_for(plank, role),
                              foot.x + side * (length * along - kPlankThickness * up) / 2,
                              foot.y + kJoint + rise / 2, side * degrees});
  return foot.y + kJoint + rise;
}

}  // namespace roost::scenes
