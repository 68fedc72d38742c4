#pragma once

#include "level/level.h"

// Where a pig or a box of TNT can go in a finished level.
namespace roost {

/// Whether it would have a little air between itself and all but what it rests on.
bool has_room_for(const Objects& objects, const Object& object);

/// Objects like `model` wherever they have room on a level top, or on the ground among the blocks.
Objects free_spots(const Objects& objects, const Object& model);

/// Whether terrain leaves no way from that point to the open air which is wide enough for a bird.
bool is_sealed(const Objects& objects, Point point);

/// How well a point is hidden from the sling: the mean number of things, up to three each, that lie to its
/// left, above it, and between those ways.
double cover_of(const Objects& objects, Point point);

}  // namespace roost
