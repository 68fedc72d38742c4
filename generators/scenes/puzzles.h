#pragma once

#include "generators/full_level/full_level.h"
#include "generators/scenes/stage.h"

// Levels for one bird, whose pigs are out of its reach.
namespace roost::scenes {

struct Mechanism {
  /// Where the bird should strike.
  Point trigger;
  /// The indices of the objects that carry the blow to the pigs.
  std::vector<size_t> keys;
};

/// Each lays out a mechanism of random sizes, which may not work.
Mechanism roll_puzzle(Stage& stage, int pigs);
Mechanism drop_puzzle(Stage& stage, int pigs);
Mechanism domino_puzzle(Stage& stage, int pigs);
Mechanism blast_puzzle(Stage& stage, int pigs);

/// Looks for one shot at the trigger that holds, and fails without the keys, in a level that the naive agent
/// hardly wins. Returns why there is none, or nothing.
std::string_view prove_puzzle(FullLevel& made, const Mechanism& mechanism, Random& random);

}  // namespace roost::scenes
