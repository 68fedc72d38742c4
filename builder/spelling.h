#pragma once

#include <optional>
#include <vector>

#include "builder/pieces.h"

namespace roost::builder {

/// A structure counts as reproduced if no object ends farther from where it was, along either axis. One
/// that was sunk into the ground is lifted onto it first, as the game does.
inline constexpr double kSpellingSlack = 0.1;

/// The offset that brings a structure onto a Site: the middle of its rectangular blocks goes to x = 0, and
/// the lowest object to kGroundY.
Point offset_to_site(const Objects& structure);

/// Steps that put the objects exactly where they are, in the builder's order, with mirror images paired.
/// Objects that are no piece are left out.
std::vector<Step> steps_of(const Objects& objects);

/// The steps by which the builder would make this structure, each at one of its places, and then kStop.
/// None if some object is no piece, floats, overlaps another, or rests on one of a later phase.
std::optional<std::vector<Step>> spell(const Objects& structure);

/// The mirror image about x = 0.
Objects mirrored(Objects objects);

}  // namespace roost::builder
