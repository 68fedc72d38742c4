#include "evaluation/level_features.h"

#include <algorithm>
#include <cmath>

#include "evaluation/design_traits.h"
#include "level/metadata.h"

namespace roost {
namespace {

double grains(double length) { return std::round(length / kFeatureGrain) * kFeatureGrain; }

void add_terrain(Features& features, const Objects& objects) {
  Box all;
  double count = 0;
  double sloped = 0;
  double floating = 0;
  double covered = 0;
  for (const Object& object : objects) {
    if (object.kind() != Kind::Platform) continue;
    const Box box = bounds(object);
    all.include(box);
    ++count;
    sloped += std::abs(std::remainder(object.rotation, 90)) > 1 ? 1 : 0;
    floating += box.bottom > kGroundY + 0.3 ? 1 : 0;
    covered += area(outline(object));
  }
  features.insert(features.end(), {{"platforms", count},
                                   {"sloped_platforms", sloped},
                                   {"raised_platforms", floating},
                                   {"terrain_area", grains(covered)},
                                   {"terrain_width", grains(all.width())},
                                   {"terrain_height", grains(all.empty() ? 0 : all.top - kGroundY)}});
}

}  // namespace

Features level_features(const Level& level) {
  Features features = geometric_features(level.objects);
  for (const DesignTrait& trait : design_traits())
    features.emplace_back(trait.name, trait.value(level).value_or(0));
  add_terrain(features, level.objects);
  const Metadata metadata = describe(level.objects);
  features.insert(features.end(), {{"sling_distance",
                                    grains(metadata.box.empty() ? 0 : metadata.box.left - level.slingshot.x)},
                                   {"birds", static_cast<double>(level.birds.size())}});
  return features;
}

}  // namespace roost
