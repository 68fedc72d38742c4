#include "evaluation/round_trip.h"

#include <algorithm>
#include <cmath>

#include "encoding/cell_layout.h"
#include "level/structures.h"
#include "physics/stability.h"

namespace roost {
namespace {

bool keeps_materials(const LayerForm& form) {
  if (form.family != Family::Element) return form.family != Family::Shapes;
  const LayerSlot wood = form.slot(1);
  const LayerSlot stone = form.slot(1 + kShapeCount);
  return wood.layer != stone.layer || wood.step != stone.step;
}

}  // namespace

Objects all_blocks_structure() {
  constexpr double kGap = 0.3;
  // Indices in `shapes()`, from the ground up.
  const std::vector<std::vector<int>> stacks = {{11, 9, 7, 5, 4}, {0, 1, 3}, {2, 6}, {8}, {10}, {12}};
  Objects objects;
  double left = 0;
  for (const std::vector<int>& stack : stacks) {
    const double width = shapes()[stack.front()].width;
    double floor = kGroundY;
    for (const int shape : stack) {
      const double height = shapes()[shape].height;
      objects.push_back(make_block(shape, static_cast<Material>(objects.size() % kMaterialCount),
                                   left + width / 2, floor + height / 2));
      floor += height;
    }
    left += width + kGap;
  }
  objects.push_back(make_pig(left + kGap, kGroundY + type_info(Type::BasicSmall).height / 2));
  return grounded(objects);
}

Trip round_trip(const Objects& objects, const Encoding& encoding, std::string_view decoder,
                const DecodeOptions& options) {
  const Decoded decoded = decode(encode(objects, encoding), encoding, decoder, options);
  const bool materials = keeps_materials(encoding.form());
  const double reach = 2 * std::max(encoding.raster.cell_width, encoding.raster.cell_height);
  Trip trip{.complete = decoded.note.empty(),
            .stands = simulate(make_level(decoded.objects)).stands,
            .decoded = decoded.objects};
  Objects unmatched = decoded.objects;
  const Objects structure = grounded(encodable(objects));
  for (const Object& original :
       encoding.form().family == Family::Blocks ? centred_on_blocks(structure) : structure) {
    const auto distance_to = [&](const Object& other) {
      const bool alike =
          shape_of(other) == shape_of(original) && (!materials || other.material == original.material);
      return alike ? std::hypot(other.x - original.x, other.y - original.y) : INFINITY;
    };
    const auto nearest =
        std::min_element(unmatched.begin(), unmatched.end(),
                         [&](const Object& a, const Object& b) { return distance_to(a) < distance_to(b); });
    const bool is_pig = original.kind() == Kind::Pig;
    ++(is_pig ? trip.pigs : trip.blocks);
    if (nearest == unmatched.end() || distance_to(*nearest) > reach) continue;
    if (is_pig) {
      ++trip.pigs_found;
    } else {
      trip.offsets.push_back({nearest->x - original.x, nearest->y - original.y});
    }
    unmatched.erase(nearest);
  }
  return trip;
}

void add_trip(RoundTrip& totals, const Trip& trip, bool stood, const Raster& raster) {
  for (int i = 0; i < trip.blocks; ++i) totals.blocks.add(i < std::ssize(trip.offsets));
  for (int i = 0; i < trip.pigs; ++i) totals.pigs.add(i < trip.pigs_found);
  for (const Point& offset : trip.offsets) {
    totals.error.add(std::hypot(offset.x, offset.y));
    totals.largest_error = std::max({totals.largest_error, std::abs(offset.x) / raster.cell_width,
                                     std::abs(offset.y) / raster.cell_height});
  }
  totals.complete.add(trip.complete);
  totals.stands_before.add(stood);
  totals.stands_after.add(trip.stands);
}

}  // namespace roost
