#pragma once

#include <cstdint>
#include <string_view>

#include "level/maps.h"

// The pixel art of the tile sets.
namespace roost {

/// One colour with a little grain, which differs by `variant`.
Sprite speckled(int size, Colour colour, uint64_t variant = 0);
Sprite bricks(int size, Colour colour);

/// A small picture, stretched to the size. The names are in sprites.cpp. Throws a UsageError for others.
Sprite icon(std::string_view name, int height, int width);
inline Sprite icon(std::string_view name, int size) { return icon(name, size, size); }

/// Turned clockwise by `quarters`.
Sprite turned(Sprite sprite, int quarters);
/// The tile at a place in a sprite that covers several.
Sprite piece_of(const Sprite& sprite, GridCell place, int size);

}  // namespace roost
