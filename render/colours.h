#pragma once

#include <array>

#include "level/catalogue.h"
#include "render/image.h"

namespace roost {

/// A numbered mark stands so far above and to the right of its place, in units.
inline constexpr double kMarkOffset = 0.4;
inline constexpr Colour kMarkBlue{31, 95, 168};

inline constexpr Colour kSky{236, 244, 251};
inline constexpr Colour kGrass{122, 158, 92};
inline constexpr Colour kPigGreen{110, 196, 70};
inline constexpr Colour kTntRed{208, 62, 48};
inline constexpr Colour kEarth{112, 88, 66};

/// Light, dark and lighter, so that they differ in grey too.
inline Colour material_colour(Material material) {
  constexpr std::array<Colour, 4> kColours = {{{222, 160, 76}, {116, 120, 130}, {158, 216, 246}, kPigGreen}};
  return kColours[static_cast<size_t>(material)];
}

inline Colour bird_colour(Bird bird) {
  constexpr std::array<Colour, 5> kPlumage = {
      {{214, 40, 52}, {70, 150, 230}, {248, 214, 40}, {50, 50, 58}, {250, 248, 236}}};
  return kPlumage[static_cast<size_t>(bird)];
}

}  // namespace roost
