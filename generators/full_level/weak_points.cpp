#include "generators/full_level/weak_points.h"

#include <algorithm>
#include <array>

#include "level/support.h"
#include "physics/flight.h"

namespace roost {
namespace {

/// One weak point and what is needed to mend it.
struct WeakPoint {
  Draft& draft;
  size_t site;
  size_t block;
  const Forbidden& forbidden;

  [[nodiscard]] Object object() const { return draft.part(site)[block]; }
};

bool shield_with_column(const WeakPoint& weak, Random& random) {
  constexpr double kTallestColumn = 3.5;
  const double floor = weak.draft.sites()[weak.site].bottom;
  const double top = bounds(weak.object()).top;
  if (top > floor + kTallestColumn) return false;
  const double room = bounds(weak.draft.part(weak.site)).left - weak.draft.sites()[weak.site].left - 0.08;
  std::vector<int> fitting;
  for (int shape = 0; shape < kShapeCount; ++shape) {
    if (shapes()[shape].width <= std::min(room, 0.9) && shapes()[shape].height > 0.4)
      fitting.push_back(shape);
  }
  if (fitting.empty()) return false;
  const int shape = random.pick(fitting);
  const Shape& form = shapes()[shape];
  const double x = bounds(weak.draft.part(weak.site)).left - 0.06 - form.width / 2;
  Objects column;
  for (int i = 0; floor + i * form.height < top; ++i)
    column.push_back(make_block(shape, weak.object().material, x, floor + (i + 0.5) * form.height));
  return avoid_forbidden(column, weak.forbidden, random) && weak.draft.try_add(weak.site, column);
}

bool share_the_load(const WeakPoint& weak, Random& random) {
  const size_t before = SupportGraph(weak.draft.part(weak.site)).falls_without(weak.block).size();
  const double side = random.chance(0.5) ? 1 : -1;
  for (const double shift : {1.0, -1.0, 2.0, -2.0}) {
    Object twin = weak.object();
    twin.x += side * shift * (bounds(twin).width() + 0.04);
    Objects part = weak.draft.part(weak.site);
    part.push_back(twin);
    if (SupportGraph(part).falls_without(weak.block).size() < before && weak.draft.try_add(weak.site, {twin}))
      return true;
  }
  return false;
}

bool turn_to_stone(const WeakPoint& weak, Random& /*random*/) {
  Objects part = weak.draft.part(weak.site);
  Object& block = part[weak.block];
  if (block.material == Material::Stone || weak.forbidden.contains({Material::Stone, block.type}))
    return false;
  block.material = Material::Stone;
  return weak.draft.try_replace(weak.site, std::move(part));
}

}  // namespace

std::vector<size_t> weak_points(const Objects& structure, const std::vector<bool>& reachable) {
  constexpr int kMuch = 8;
  const SupportGraph graph(structure);
  std::vector<int> losses(structure.size());
  std::vector<size_t> weak;
  for (size_t i = 0; i < structure.size(); ++i) {
    if (!reachable[i] || structure[i].kind() != Kind::Block) continue;
    for (const size_t fallen : graph.falls_without(i))
      losses[i] += structure[fallen].kind() == Kind::Pig ? 4 : 1;
    if (losses[i] >= kMuch) weak.push_back(i);
  }
  std::ranges::stable_sort(weak, {}, [&](size_t i) { return -losses[i]; });
  return weak;
}

int protect_weak_points(Draft& draft, const Forbidden& forbidden, Random& random) {
  int protections = 0;
  for (size_t site = 0, first = 0; site < draft.sites().size(); first += draft.part(site++).size()) {
    std::vector<size_t> treated;
    while (treated.size() < 2) {
      const std::vector<bool> reachable = reachable_objects(make_level(draft.objects()));
      std::vector<size_t> weak =
          weak_points(draft.part(site), {reachable.begin() + static_cast<ptrdiff_t>(first), reachable.end()});
      if (!treated.empty()) std::erase(weak, treated[0]);
      if (weak.empty()) break;
      treated.push_back(weak[0]);
      std::vector remedies = {shield_with_column, share_the_load, turn_to_stone};
      random.shuffle(remedies);
      const auto works = [&](auto remedy) { return remedy({draft, site, weak[0], forbidden}, random); };
      protections += std::ranges::any_of(remedies, works) ? 1 : 0;
    }
  }
  return protections;
}

}  // namespace roost
