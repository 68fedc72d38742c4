#include "generators/extras.h"

#include <algorithm>

#include "generators/full_level/furnishing.h"
#include "generators/generator.h"

namespace roost {

void recolour(Objects& structure, const Request& request, Random& random) {
  std::vector<Material> instead = all_materials();
  for (Material& material : instead) {
    if (!request.allows(material)) material = random.pick(request.materials);
  }
  for (Object& object : structure) {
    if (object.material != Material::None) object.material = instead[static_cast<size_t>(object.material)];
  }
}

Objects with_extras(Objects structure, const Request& request, Random& random) {
  constexpr double kMargin = 0.8;
  constexpr double kHeadroom = 0.5;
  constexpr int kTries = 30;
  const auto tnt = static_cast<int>(request.tnt.value_or(Range{}).low);
  const auto irregular = static_cast<int>(request.irregular.value_or(Range{}).low);
  if (structure.empty() || tnt + irregular == 0) return structure;
  const Box box = bounds(structure);
  const double margin = std::clamp((request.controls.width.high - box.width()) / 2, 0.0, kMargin);
  const double top = std::min(box.top + 1, kGroundY + request.controls.height.high - kHeadroom);
  Draft draft({{}, {{box.left - margin, kGroundY, box.right + margin, top}}});
  if (!draft.try_replace(0, structure)) return structure;
  const Forbidden forbidden = restricted({.materials = request.materials}).forbidden;
  place_tnt(draft, tnt, random);
  for (int i = 0; i < kTries && irregular_blocks(describe(draft.part(0))) < irregular; ++i)
    add_ornament(draft, forbidden, random);
  return draft.part(0);
}

}  // namespace roost
