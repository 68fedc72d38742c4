#pragma once

#include "generators/full_level/full_level.h"

// The last steps of any whole level: its birds, its difficulty and its solution.
namespace roost {

/// Calls `attempt`, which returns why it failed or nothing, until it succeeds. After so many it throws an
/// Error that none gave the `wanted`, with the commonest cause and the `remedy`.
FullLevel first_success(int attempts, const std::function<std::string_view(FullLevel& made)>& attempt,
                        const std::string& wanted, std::string_view remedy = "widen these constraints");

/// One that shows the sling and every object.
Camera camera_around(const Level& level);

/// Their number, if the request settles it.
std::optional<int> fixed_birds(const Request& request);

/// Gives it a solution that holds, if one is found for the birds that it has.
bool holds_with_own_birds(FullLevel& made, Random& random);

/// Whose win rate is meant.
NamedAgent player_of(const Request& request);

/// The pigs that a level starts with.
Range pig_range(const Request& request);

/// `made.level` must stand. Gives it birds and a solution that holds, and edits it if a win rate is wanted.
/// Returns why that failed, or nothing.
std::string_view prove(FullLevel& made, const Request& request, Random& random, bool edit_blocks = true);

}  // namespace roost
