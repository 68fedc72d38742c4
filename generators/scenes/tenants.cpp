#include "generators/scenes/tenants.h"

#include <algorithm>
#include <cmath>

#include "generators/scenes/walls.h"
#include "physics/flight.h"

namespace roost::scenes {
namespace {

constexpr double kElbowRoom = 0.04;

bool fits(const Room& room, double width, double height) {
  return room.box.width() >= width + kElbowRoom && room.box.height() >= height + kElbowRoom;
}

/// Stands the column in the room, and leaves it the wider of what remains beside that.
void occupy(Stage& stage, Room& room, const Column& column) {
  Box& box = room.box;
  const double half = (width_of(column) + kElbowRoom) / 2;
  const double along = box.width() < 2 * half + 0.55 ? 0.5 : stage.mason().one_of({0.05, 0.5, 0.95});
  const double x = std::lerp(box.left + half, box.right - half, along);
  Mason mason = stage.mason();
  raise(mason, column, x, box.bottom);
  stage.built().include(mason.building, {});
  room.has_walls = false;
  along < 0.5 ? box.left = x + half : box.right = x - half;
}

/// From `x` to the nearest pig.
double solitude(const Objects& objects, double x) {
  double nearest = 6;
  for (const Object& object : objects) {
    if (object.kind() == Kind::Pig) nearest = std::min(nearest, std::abs(object.x - x));
  }
  return nearest;
}

/// Leaves an empty room empty, or stuffs it with what a bird must break through.
void furnish(Stage& stage, const Room& room) {
  Mason mason = stage.mason();
  const Box& box = room.box;
  const Role role = mason.one_of({Role::Timber, Role::Window, Role::Wall});
  if (const Type plank = box.height() > 1.65 ? Type::RectMedium : Type::RectSmall;
      stage.random.chance(0.65)) {
    const double reach = std::min(box.width() - 0.3, 0.6 * length_of(plank));
    if (reach < 0.3 * length_of(plank) || box.height() < 0.85) return;
    mason.lean(plank, role, {box.right - reach - kJoint, box.bottom},
               degrees(std::acos(reach / length_of(plank))), 1);
  } else {
    const Column piece = {mason.one_of<Piece>(
        {{Type::SquareSmall, role}, {Type::CircleSmall, role}, {Type::SquareTiny, role}})};
    const double pitch = width_of(piece) + kJoint;
    for (int i = 0; i < 2 && fits(room, (i + 1) * pitch, height_of(piece)); ++i)
      raise(mason, piece, box.left + kJoint + (i + 0.5) * pitch, box.bottom);
  }
  stage.built().include(mason.building, {});
}

/// Puts the first of `choices` that fits anywhere into a room. A wide room is likelier, and so is one that is
/// far from all pigs.
bool lodge(Stage& stage, std::initializer_list<Type> choices) {
  std::vector<Room>& rooms = stage.built().rooms;
  for (const Type type : choices) {
    std::vector<double> weights;
    for (const Room& room : rooms) {
      const bool reached = room.box.bottom + 0.5 < highest_reach(stage.slingshot(), room.box.left);
      weights.push_back(reached && fits(room, length_of(type), type_info(type).height)
                            ? room.box.width() *
                                  (0.3 + std::pow(solitude(stage.built().objects, room.box.centre().x), 1.5))
                            : 0);
    }
    if (weights.empty() || std::ranges::max(weights) == 0) continue;
    occupy(stage, rooms[stage.random.weighted(weights)], {{type}});
    return true;
  }
  return false;
}

}  // namespace

bool move_in(Stage& stage, int pigs, int least_tnt, int tnt) {
  Random& random = stage.random;
  // Many pigs must be small ones, or there is no room.
  const bool crowded = pigs > std::ssize(stage.built().rooms) + 1;
  for (int i = 0; i < pigs; ++i) {
    const double size = crowded ? 0 : random.uniform();
    if (!(size > 0.7   ? lodge(stage, {Type::BasicBig, Type::BasicMedium, Type::BasicSmall})
          : size > 0.2 ? lodge(stage, {Type::BasicMedium, Type::BasicSmall})
                       : lodge(stage, {Type::BasicSmall})))
      return false;
  }
  for (int i = 0; i < tnt; ++i) {
    if (!lodge(stage, {Type::Tnt}) && i < least_tnt) return false;
  }
  for (const Room& room : std::vector(stage.built().rooms)) {
    if (room.has_walls && random.chance(0.8)) furnish(stage, room);
  }
  return true;
}

}  // namespace roost::scenes
