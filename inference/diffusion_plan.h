#pragma once

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/random.h"
#include "encoding/sampler.h"

// The diffusion model's sizes, and how it is sampled. It includes no LibTorch header.
namespace roost {

inline constexpr int64_t kDenoiserKinds = kShapeCount + 2;
inline constexpr int64_t kDenoiserLayers = kDenoiserKinds + kMaterialCount;
/// What a material's layer is for a block of it. Being fainter, materials are settled after the shapes.
inline constexpr double kMaterialSignal = 0.5;

namespace diffusion {

inline constexpr double kFirstSignal = 0.1;
inline constexpr double kLastSignal = 4;
/// Most of any picture is air, so the first one leans that way.
inline constexpr double kAirShare = 0.6;
/// Going on in the direction of the last change saves steps.
inline constexpr double kMomentum = 0.7;

/// Left to itself, the network lets doubtful blocks fade into air, and loses count of the pigs.
inline constexpr double kAgainstAir = 0.6;
inline constexpr double kSharpness = 1.4;
inline constexpr double kTowardsPigCount = 2;
/// That push is too weak once the network is sure. So a number of pigs that was asked for is enforced from
/// this signal on: the logit of a pig is at least the first value in so many places, and loses the second
/// elsewhere.
inline constexpr double kCountingSignal = 1;
inline constexpr float kCountedPig = 3;
inline constexpr float kAgainstSurplusPigs = 10;

/// A latent's few values only seed the noise of all steps.
inline constexpr int kLatentSize = 4;
inline uint64_t seed_of(const Latent& latent) {
  uint64_t seed = 0;
  for (const float value : latent.noise) seed = mix_hash(seed, std::bit_cast<uint32_t>(value));
  return seed;
}

/// The rows from the ground, and the columns on either side of the middle, that a structure needs.
inline std::pair<int64_t, int64_t> window_for(const Condition& condition, const Raster& raster) {
  // Stacked cells can be a row higher than their blocks.
  const auto enough = [](double cells, int most) {
    return std::clamp<int64_t>(4 * std::llround(std::ceil(cells / 4)), 4, most);
  };
  return {enough(condition[0] / raster.cell_height + 1, raster.height),
          enough(condition[1] / 2 / raster.cell_width + 0.75, raster.width / 2)};
}

/// Throws a UsageError for sizes or an encoding that the network cannot have.
inline void check_sizes(int64_t width, int layers, const Encoding& encoding) {
  const Raster& raster = encoding.raster;
  if (width < 8 || width > 512 || width % 8 != 0 || layers < 1 || layers > 24)
    throw UsageError("a diffusion model needs 1 to 24 layers, and a multiple of 8 channels up to 512");
  if (encoding.form().family != Family::Blocks || raster.height % 4 != 0 || raster.width % 8 != 0 ||
      std::max(raster.height, raster.width) > 256)
    throw UsageError(
        "a diffusion model needs the encoding 'shapes', on up to 256 rows and columns that divide by 4 and "
        "by 8");
}

inline void check_steering(const Steering& steering, const Encoding& encoding) {
  if (steering.steps < 2) throw UsageError("a diffusion model needs at least 2 steps");
  if (!steering.given.values.empty()) check_shape(steering.given, encoding);
}

}  // namespace diffusion
}  // namespace roost
