#include <algorithm>
#include <cmath>
#include <limits>

#include "decoding/sketch/plot.h"
#include "encoding/layer_form.h"

namespace roost::sketch {
namespace {

constexpr double kNoFloor = std::numeric_limits<double>::infinity();

double storey_height() { return type_info(Type::RectSmall).width + type_info(Type::RectBig).height; }

bool is_drawn_above(const Plot& plot, int column, double floor) {
  // A hand's line wobbles, most of all along the ground.
  constexpr double kSlack = 0.2;
  const auto last = static_cast<int>(plot.raster.row_at(floor + kSlack));
  for (auto row = static_cast<int>(plot.raster.row_at(floor + storey_height() - kSlack / 2)); row <= last;
       ++row) {
    if (plot.labels.at_or(row, column, 0) != plot.ink) return false;
  }
  return true;
}

Room room_at(double left, double floor, Type beam, Material material) {
  const TypeInfo& pillar = type_info(Type::RectSmall);
  const Box box{left, floor, left + type_info(beam).width, floor + storey_height()};
  Room room{box, {{beam, material, box.centre().x, box.top - pillar.height / 2}}};
  for (const double x : {box.left + pillar.height / 2, box.right - pillar.height / 2})
    room.blocks.push_back({Type::RectSmall, material, x, floor + pillar.width / 2, 90});
  return room;
}

/// The row of equal rooms that fills most of the stretch, in its middle.
std::vector<Room> storey_in(double left, double right, double floor, Material material) {
  constexpr double kAir = 0.012;
  constexpr double kOverhang = 0.12;
  const auto pitch = [&](Type beam) { return type_info(beam).width + kAir; };
  const auto filled = [&](Type beam) {
    return pitch(beam) * std::floor((right - left + kOverhang) / pitch(beam));
  };
  const Type beam = std::ranges::max(Type::RectBig, Type::RectMedium, {}, filled);
  std::vector<Room> rooms;
  rooms.reserve(std::lround(filled(beam) / pitch(beam)));
  for (int i = 0; i < std::lround(filled(beam) / pitch(beam)); ++i)
    rooms.push_back(
        room_at((left + right - filled(beam) + kAir) / 2 + i * pitch(beam), floor, beam, material));
  return rooms;
}

}  // namespace

std::vector<Room> hollow_out(Plot& plot, Material material) {
  const double wall = type_info(Type::RectSmall).height;
  std::vector<double> floors = plot.floors;
  std::vector<Room> rooms;
  for (auto lowest = std::ranges::min_element(floors); *lowest < kNoFloor;
       lowest = std::ranges::min_element(floors)) {
    const double floor = *lowest;
    const auto fits = [&](int column) {
      return column >= 0 && column < plot.raster.width && floors[column] < floor + 0.02 &&
             is_drawn_above(plot, column, floor);
    };
    auto first = static_cast<int>(lowest - floors.begin());
    int end = first;
    while (fits(end)) ++end;
    while (end > first && fits(first - 1)) --first;
    *lowest = kNoFloor;
    std::fill(floors.begin() + first, floors.begin() + end, kNoFloor);
    for (const Room& room : storey_in(plot.raster.x_at(first), plot.raster.x_at(end), floor, material)) {
      const Box& box = room.box;
      const auto from = std::max<ptrdiff_t>(first, std::lround(plot.raster.column_at(box.left - 0.02)));
      const auto to = std::min<ptrdiff_t>(end, std::lround(plot.raster.column_at(box.right + 0.02)));
      std::fill(floors.begin() + from, floors.begin() + to, box.top);
      rooms.push_back(room);
    }
  }
  for (const Room& room : rooms) {
    const Box& box = room.box;
    plot.paint(box, plot.ink);
    plot.paint({box.left + wall, box.bottom, box.right - wall, box.top - wall}, kVisualPig);
  }
  return rooms;
}

}  // namespace roost::sketch
