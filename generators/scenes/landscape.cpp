#include "generators/scenes/landscape.h"

#include <algorithm>
#include <cmath>

#include "generators/scenes/themes.h"

namespace roost::scenes {
namespace {

/// About as far as a bird flies.
constexpr double kRange = 21.5;

/// Plain country has little terrain but what the sites stand on, and wild country has high hills.
enum class Country : uint8_t { Plain, Hilly, Wild };

double built_width(const Stage& stage) { return bounds(stage.built().objects).width(); }

void descend(Stage& stage) {
  if (stage.height() <= 0) return;
  if (stage.height() < 1 && stage.random.chance(0.4)) return stage.cliff(0);
  stage.slope(std::min(stage.height() * stage.random.uniform(0.7, 1.5), 2.4), 0);
}

/// A slope that is steeper in one part than in the other.
void hillside(Stage& stage, double width, double to) {
  Random& random = stage.random;
  const double first = random.uniform(0.35, 0.65) * width;
  stage.slope(first, std::lerp(stage.height(), to, random.uniform(0.3, 0.7)));
  stage.slope(width - first, to);
}

/// The main site with its outposts.
Stage sites(Stage all, void (*compose)(Stage& stage), Country country) {
  Random& random = all.random;
  Stage main = all.blank();
  compose(main);
  const double wanted = country == Country::Plain ? random.uniform(3, 13) : random.uniform(7, 17);
  const double blocks = random.uniform(25, 75);
  const auto is_small = [&](const Stage& site) {
    return built_width(site) + 3 < wanted && static_cast<double>(site.built().objects.size()) < blocks;
  };
  if (is_small(main) && random.chance(0.5)) {
    outpost_before(all);
    descend(all);
  }
  all.append(main);
  for (int i = 0; i < 2 && is_small(all); ++i) outpost_behind(all);
  return all;
}

/// From the sling to `end`. A ridge on the way leaves only the high shots.
void approach(Stage& stage, double end, Country country) {
  Random& random = stage.random;
  const bool is_wild = country == Country::Wild;
  const double mound = country == Country::Plain || random.chance(0.25) ? 0
                       : is_wild                                        ? random.uniform(1.2, 4.2)
                                                                        : random.uniform(0.5, 1.8);
  stage.cliff(std::round(10 * mound) / 10);
  stage.place_sling();
  const auto left = [&] { return end - stage.x(); };
  if (mound > 0) {
    stage.flat(std::max(random.uniform(0, left() - 3), 0.0) * random.uniform());
    mound > 1.2 ? hillside(stage, std::clamp(left() - 0.5, 1.0, 1.3 * mound), 0) : descend(stage);
  }
  if (left() > 4 && country != Country::Plain && random.chance(is_wild ? 0.7 : 0.15)) {
    const double height = random.uniform(0.9, std::min(left() / 2, 3.4));
    const double width = std::min(height * random.uniform(0.8, 1.4), (left() - 0.6) / 2);
    stage.flat((left() - 2 * width - 0.6) * random.uniform(0.6, 1));
    hillside(stage, width, height);
    stage.flat(0.6);
    stage.slope(width, 0);
  }
  stage.flat(std::max(left(), 0.0));
}

/// A hill at the back returns the shots that go too far.
void backdrop(Stage& stage, Country country) {
  Random& random = stage.random;
  stage.flat(random.uniform(0.3, 0.9));
  if (stage.x() > 14.5 || (country == Country::Plain && random.chance(0.5))) return;
  if (country == Country::Wild && stage.height() < 3.5) {
    hillside(stage, random.uniform(1.4, 2.6), stage.height() + random.uniform(1, 3.2));
    return stage.flat(random.uniform(0.7, 1.6));
  }
  descend(stage);
}

}  // namespace

Stage landscape(const Palette& palette, void (*compose)(Stage& stage), Random& random) {
  const auto country = static_cast<Country>(random.weighted(std::array{0.3, 0.35, 0.35}));
  const double bedrock =
      country != Country::Plain && random.chance(0.45) ? std::round(random.uniform(4, 12)) / 10 : 0;
  const double start = std::round(random.uniform(-116, -94)) / 10;
  Stage stage(palette, random, start, bedrock);
  const Stage land = sites(stage.blank(), compose, country);
  const Box built = bounds(land.built().objects);
  const double distance = std::max(std::min(random.uniform(6.5, 13.5), kRange - built.width()), 5.5);
  approach(stage, start + distance - built.left + 0.55, country);
  stage.append(land);
  backdrop(stage, country);
  return stage;
}

}  // namespace roost::scenes
