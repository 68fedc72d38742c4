#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "generators/full_level/site_plans.h"
#include "generators/full_level/terrain.h"
#include "physics/flight.h"

namespace roost {
namespace {

constexpr double kHighestHill = 1.5;

/// The top of a site, which keeps its near half within the birds' reach.
double site_ceiling(double left, double right) {
  return highest_reach(Level().slingshot, (left + right) / 2) + 0.6;
}

std::vector<Site> ground_sites(int count, double least_width, Random& random) {
  constexpr double kLeastGap = 0.9;
  const double share = (kFieldRight - kFieldLeft + kLeastGap) / count;
  const double widest = std::min(share - kLeastGap, std::max(6.5, least_width + 1));
  std::vector<Site> sites;
  for (int i = 0; i < count; ++i) {
    const double width = std::min(widest, std::max(widest * random.uniform(0.85, 1), least_width + 1));
    const double left = kFieldLeft + i * share + random.uniform(0, share - kLeastGap - width);
    sites.push_back({left, kGroundY, left + width, site_ceiling(left, left + width)});
  }
  return sites;
}

/// Raises the sites onto the terrain, and returns its surface.
std::vector<Point> shape_ground(std::vector<Site>& sites, const Terrain& terrain, Random& random) {
  constexpr double kSteepest = 0.8;
  constexpr double kStart = kFieldLeft - 1.8;
  constexpr double kStride = 0.6;
  constexpr size_t kSamples = 36;
  const std::vector<double> profile =
      terrain.profile == nullptr ? std::vector<double>() : terrain.profile(kSamples, random);
  std::vector<Point> surface = {{kStart, kGroundY}};
  const auto climb = [&](double x, double height) {
    const double most = kSteepest * (x - surface.back().x);
    // Steps of 0.064 are a tenth of a platform.
    const double wanted =
        std::clamp(height, surface.back().y - kGroundY - most, surface.back().y - kGroundY + most);
    surface.push_back({x, kGroundY + std::round(wanted / 0.064) * 0.064});
  };
  const auto hill_at = [&](double x) {
    return kHighestHill * profile[std::min(static_cast<size_t>((x - kStart) / kStride), kSamples - 1)];
  };
  const auto roll_until = [&](double end) {
    while (!profile.empty() && surface.back().x + 1.6 * kStride < end)
      climb(surface.back().x + kStride, hill_at(surface.back().x + kStride));
  };
  for (Site& site : sites) {
    roll_until(site.left);
    // The farther a site, the less room there is under the birds' arc.
    const double highest = std::clamp(site.top - kGroundY - 3.6, 0.0, kHighestHill);
    climb(site.left,
          std::min(highest, profile.empty() ? random.uniform(0, kHighestHill) : hill_at(site.left)));
    site.bottom = surface.back().y;
    surface.push_back({site.right, site.bottom});
  }
  roll_until(kFieldRight + 2.5);
  surface.push_back({surface.back().x + 0.5 + (surface.back().y - kGroundY) / kSteepest, kGroundY});
  return surface;
}

}  // namespace

Landscape open_layout(const FullLevelOptions& options, Random& random) {
  constexpr double kHeadroom = 0.8;
  Landscape land;
  const int grounded =
      draw_count({std::max(options.structures.low, 1.0), options.structures.high}, 5, "structures", random);
  land.sites = ground_sites(grounded, options.controls.width.low, random);
  land.platforms =
      ground_platforms(shape_ground(land.sites, find_named(terrains(), options.terrain, "terrain"), random));

  std::vector<double> centres = {random.uniform(-2.4, -0.8), random.uniform(3.6, 4.8)};
  random.shuffle(centres);
  centres.resize(static_cast<size_t>(draw_count(options.floating, 2, "floating structures", random)));
  for (const double centre : centres) {
    const double half = random.uniform(1.85, 2.1);
    const double floor = random.uniform(1.5, centre < 0 ? 3 : 2.1);
    for (int i = 0; i < grounded; ++i) {
      Site& site = land.sites[i];
      if (site.left < centre + half && site.right > centre - half)
        site.top = std::min(site.top, floor - kFloorThickness - kHeadroom);
    }
    land.platforms.push_back(platform_between(centre - half, floor - kFloorThickness, centre + half, floor));
    const double top = std::max(floor + 3, site_ceiling(centre - half, centre + half) - 1);
    land.sites.push_back({centre - half, floor, centre + half, top});
  }
  return land;
}

}  // namespace roost
