#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "core/column.h"
#include "physics/world.h"

namespace roost {

/// A simulation ends when every body sleeps, or after this many steps (30 s).
inline constexpr int kMaxSteps = 1500;

/// How far a block may end from its start, in units and degrees.
struct Tolerance {
  double distance;
  double angle;
};
inline constexpr Tolerance kStandsTolerance{0.2, 10};
inline constexpr Tolerance kStillTolerance{0.1, 5};

/// The stability measures of docs/stability.md.
struct Stability {
  /// No block is destroyed.
  bool intact = true;
  /// Intact, no pig or TNT dies, and every block ends within kStandsTolerance.
  bool stands = true;
  /// The same within kStillTolerance.
  bool still = true;
  /// The share of blocks that end within 0.1 units of their start; 1 without blocks.
  double kept = 1;
  /// The sum of all speeds after the first step.
  double initial_speed = 0;
  /// The life lost by all bodies.
  double damage = 0;
  /// Blocks, by material.
  std::array<int, kMaterialCount> destroyed{};
  int pigs_died = 0;
  int tnt_exploded = 0;
  /// Simulated time until everything slept.
  double seconds = 0;
  /// Where each of the level's objects ended.
  std::vector<BodyState> bodies;
  /// As the LLMs4PCG competition counts: the blocks that are 0.1 units or more from their start after 10 s,
  /// and the share of those that are not. A destroyed block stays where it was last.
  int moved = 0;
  double score = 1;
};

/// A number of Stability under the name that tables and datasets give it.
struct StabilityColumn {
  std::string_view name;
  double (*value)(const Stability&);
  ColumnKind kind = ColumnKind::Measure;
};
const std::vector<StabilityColumn>& stability_columns();

/// Runs the level to rest exactly as the game would. Thread-safe, like everything here.
Stability simulate(const Level& level);

/// The objects that live after the competition's 10 s, where they are then.
Objects judged_objects(const Level& level);

/// Whether the body lives and is within `tolerance` of where the object started.
bool within(const Object& start, const BodyState& body, Tolerance tolerance);

struct FastOptions {
  SolverOptions solver{40, 25};
  /// A block this far from its start is taken not to come back.
  Tolerance lost{0.22, 11};
  /// After so many steps in which all bodies are slow enough to sleep, they are taken to stay.
  int calm_steps = 5;
  /// A fall that begins after so many steps may be the weaker solver's fault, so the game's solver decides.
  int trusted_steps = 40;
};

/// An estimate of `simulate(level).stands` that takes a fraction of the time.
bool stands_fast(const Level& level, const FastOptions& options = {});

/// Runs the game's simulation, but stops at the first sign of trouble and returns the indices of the objects
/// that caused it. If there are none, the level `stands`, and its pigs and TNT have stayed in place too.
/// With `calm_steps`, as in FastOptions, that is very likely rather than certain.
std::vector<size_t> first_movers(const Level& level, int calm_steps = kMaxSteps);

/// A level with no block, pig or TNT has nothing that could fall. Scores count it as not standing all the
/// same.
bool is_empty(const Level& level);
/// `simulate`, with that rule.
Stability scored_stability(const Level& level);

}  // namespace roost
