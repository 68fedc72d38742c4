#pragma once

#include "generators/full_level/full_level.h"

// A scene has fewer birds than aiming at its pigs would take, so the player must find its weak point.
namespace roost::scenes {

/// Three to five, and more where there are more pigs.
int usual_birds(const Level& level, Random& random);

/// As `bird_mix`, but a level that is mostly of one material gets only the bird that breaks it.
std::vector<Bird> birds_for(const Level& level, size_t count);

/// The object that a bird hits, and through which most pigs die, if those are several.
std::optional<size_t> weak_point(const Level& level, std::span<const Shot> shots);

/// `made.level` must stand. Takes birds away until the naive agent loses most of its games, and
/// finds a solution that holds with the rest. With more pigs than birds, that must use a weak point. Returns
/// why it failed, or nothing.
std::string_view prove_with_few_birds(FullLevel& made, Random& random);

}  // namespace roost::scenes
