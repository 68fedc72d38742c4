#include "generators/materials.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace roost {
namespace {

void materials_by_row(Objects& blocks, const std::vector<Material>& materials, Random& random) {
  std::map<long, Material> rows;
  for (Object& block : blocks) {
    block.material = rows.try_emplace(std::lround(block.y * 50), random.pick(materials)).first->second;
  }
}

/// Each block takes the material of the nearest of a few seed blocks.
void materials_by_cluster(Objects& blocks, const std::vector<Material>& materials, Random& random) {
  Objects seeds;
  const size_t first = random.index(materials.size());
  for (size_t i = 0; i < 2 + blocks.size() / 8; ++i) {
    seeds.push_back(random.pick(blocks));
    seeds.back().material = materials[(first + i) % materials.size()];
  }
  for (Object& block : blocks) {
    const auto nearer = [&](const Object& a, const Object& b) {
      return std::hypot(a.x - block.x, a.y - block.y) < std::hypot(b.x - block.x, b.y - block.y);
    };
    block.material = std::min_element(seeds.begin(), seeds.end(), nearer)->material;
  }
}

}  // namespace

void assign_materials(Objects& blocks, const BaselineOptions& options, Random& random) {
  if (blocks.empty()) return;
  MaterialRule rule = options.material_rule;
  if (rule == MaterialRule::Mixed) rule = static_cast<MaterialRule>(random.integer(1, 3));
  if (rule == MaterialRule::Row) {
    materials_by_row(blocks, options.materials, random);
  } else if (rule == MaterialRule::Cluster) {
    materials_by_cluster(blocks, options.materials, random);
  } else {
    for (Object& block : blocks) block.material = random.pick(options.materials);
  }
  for (Object& object : blocks) {
    if (object.kind() != Kind::Block) object.material = Material::None;
  }
}

}  // namespace roost
