#include "generators/scenes/tenants.h"

#include <algorithm>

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
  along < 0.5 ? box.left = x + half : box.right = x - half;
}

/// Puts the first of `choices` that fits anywhere into a room. A wide room is likelier, so pigs spread out.
bool lodge(Stage& stage, std::initializer_list<Type> choices) {
  std::vector<Room>& rooms = stage.built().rooms;
  for (const Type type : choices) {
    std::vector<double> weights;
    for (const Room& room : rooms) {
      const bool reached = room.box.bottom + 0.5 < highest_reach(stage.slingshot(), room.box.left);
      weights.push_back(reached && fits(room, length_of(type), type_info(type).height)
                            ? room.box.width() * (room.indoors ? 1 : 0.8)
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
    if (!(size > 0.75  ? lodge(stage, {Type::BasicBig, Type::BasicMedium, Type::BasicSmall})
          : size > 0.3 ? lodge(stage, {Type::BasicMedium, Type::BasicSmall})
                       : lodge(stage, {Type::BasicSmall})))
      return false;
  }
  for (int i = 0; i < tnt; ++i) {
    if (!lodge(stage, {Type::Tnt}) && i < least_tnt) return false;
  }
  for (Room& room : stage.built().rooms) {
    const auto furniture =
        stage.mason().one_of<Column>({{{Type::SquareSmall, Role::Timber}},
                                      {{Type::SquareSmall, Role::Timber}, {Type::RectSmall, Role::Timber}},
                                      {{Type::RectTiny, Role::Timber}, {Type::CircleSmall, Role::Window}},
                                      {{Type::CircleSmall, Role::Timber}}});
    if (room.indoors && random.chance(0.3) && fits(room, width_of(furniture), height_of(furniture)))
      occupy(stage, room, furniture);
  }
  return true;
}

}  // namespace roost::scenes
