#include "generators/full_level/bird_mix.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "level/metadata.h"
#include "physics/flight.h"

namespace roost {

Bird breaker_of(Material material) {
  constexpr std::array<Bird, kMaterialCount> kBreaker = {Bird::Yellow, Bird::Black, Bird::Blue};
  return kBreaker[static_cast<size_t>(material) % kMaterialCount];
}

std::vector<Bird> bird_mix(const Level& level, size_t count) {
  const std::vector<bool> reachable = reachable_objects(level);
  const int pigs = describe(level.objects).pigs;
  double built = 0;
  for (const Object& object : level.objects)
    built += object.kind() == Kind::Block ? area(outline(object)) : 0;
  std::array<double, kBirdCount> shares{};
  for (size_t i = 0; i < level.objects.size(); ++i) {
    const Object& object = level.objects[i];
    if (object.kind() == Kind::Block) {
      shares[static_cast<size_t>(breaker_of(object.material))] += area(outline(object)) / built;
    } else if (object.kind() == Kind::Pig) {
      shares[static_cast<size_t>(reachable[i] ? Bird::Red : Bird::White)] +=
          (reachable[i] ? 0.6 : 0.35) / pigs;
    }
  }
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  std::array<double, kBirdCount> owed{};
  std::vector<Bird> birds;
  while (birds.size() < count) {
    for (size_t kind = 0; kind < owed.size(); ++kind) owed[kind] += shares[kind];
    const auto next = static_cast<size_t>(std::ranges::max_element(owed) - owed.begin());
    owed[next] -= total;
    birds.push_back(static_cast<Bird>(next));
  }
  return birds;
}

}  // namespace roost
