#pragma once

#include <functional>

#include "generators/full_level/options.h"
#include "generators/generator.h"
#include "physics/stability.h"
#include "play/agent.h"

namespace roost {

/// Offers a structure on the ground that aims at `controls`. It may be empty, fall or miss them. Thread-safe.
using StructureSource = std::function<Objects(const Controls& controls, Random& random)>;

/// Structures from a classical generator, without the block types that are forbidden in every material.
/// Throws an Error if that leaves none.
StructureSource baseline_structures(const Baseline& baseline, BaselineOptions options,
                                    const Forbidden& forbidden = {});

struct FullLevel {
  Level level;
  Stability stability;
  /// What comes of making `shots` exactly.
  PlayResult solution;
  /// How many levels were begun to get this one.
  int attempts = 1;
  /// Its solution, and the replays of that which won with the noise of a hand.
  std::vector<Shot> shots = {};
  Share holds = {};
  /// The player's games if a win rate was wanted, and the naive agent's in a puzzle.
  Share naive_wins = {};
  /// A scene's theme or puzzle, and the indices of the objects without which a puzzle's solution fails.
  std::string theme = {};
  std::vector<size_t> keys = {};
  /// The edits that brought it to the win rate.
  int edits = 0;
  /// From a model of whole levels: how many of the attempts stood, and whether the birds are its own.
  std::optional<int> stood = std::nullopt;
  bool has_own_birds = false;
  /// How often the physics guide went back in it, if there was one.
  std::optional<int> rollbacks = std::nullopt;
};

/// Throws a UsageError if no level can have these counts or names.
void check_request(const Request& request);
inline void check_options(const FullLevelOptions& options) { check_request(request_of(options)); }

/// Level `index` of the series that `seed` starts: structures on hills and floating platforms, with pigs, TNT
/// and birds. It stands, and has a solution that holds. Throws an Error that names the constraints if many
/// attempts give none. Thread-safe.
FullLevel laid_out_level(const StructureSource& source, const Request& request, uint64_t seed,
                         uint64_t index);
inline FullLevel full_level(const StructureSource& source, const FullLevelOptions& options, uint64_t seed,
                            uint64_t index) {
  return laid_out_level(source, request_of(options), seed, index);
}

}  // namespace roost
