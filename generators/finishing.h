#pragma once

#include "generators/generator.h"

// Steps that the structure generators share.
namespace roost {

/// The end of what is `asked`. If that is open: `usual`, or 1 beyond its start.
double upper_limit(const Range& asked, double usual);

/// The limit for one structure: anywhere in a range that the user closed, else the usual one.
double size_limit(const Range& asked, double usual, Random& random);

/// How often each of `shapes()` is tried.
using ShapeWeights = std::array<double, kShapeCount>;
/// With 0 for the shapes of other types. No types allow all.
ShapeWeights only_of(const std::vector<Type>& types, ShapeWeights weights);

/// How many cells of `cell` units make a length within what is `asked`, or the `usual` one if that is open.
int cells_for(const Range& asked, const Range& usual, double cell, Random& random);

/// The blocks, and the mirror images about x = 0 of those that are not centred there.
Objects with_mirror_images(Objects blocks);

/// Adds the blocks if they overlap nothing and the whole passes the equilibrium test.
bool add_in_balance(Objects& blocks, const Objects& added);

/// Centres the blocks, gives them materials and adds pigs. Empty if they are of unwanted types, too few to be
/// a structure, or have no place for a pig.
Objects finished_structure(Objects blocks, const BaselineOptions& options, Random& random);

}  // namespace roost
