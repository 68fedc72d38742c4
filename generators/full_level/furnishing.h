#pragma once

#include "generators/full_level/draft.h"

// What is added to a full level once its structures stand.
namespace roost {

/// How well blocks hide a point: the fewest that lie to its left, to its right or above it, and a quarter
/// for each of those sides that has any.
double shelter(const Objects& objects, Point point);

/// Takes pigs away, or adds them at the places that rank highest by shelter and by distance from the other
/// pigs, until there are `count`. False if the places run out.
bool settle_pigs(Draft& draft, int count, Random& random);

/// Prefers places near pigs and away from other TNT. False if the places run out.
bool place_tnt(Draft& draft, int count, Random& random);

/// Tries once to put a triangle or circle on a block that has nothing above it.
bool add_ornament(Draft& draft, const Forbidden& forbidden, Random& random);

/// Tries that twice for each site.
void decorate(Draft& draft, const Forbidden& forbidden, Random& random);

}  // namespace roost
