#pragma once

#include <vector>

#include "physics/wide/wide_dynamics.h"

namespace roost::wide {

/// Continuous collision, as the last part of a step. It finds the first moment in the step at which a
/// continuous body hit something, takes the two back to it, and solves the rest of the step for them again.
/// Then it looks for the next such moment.
class Impacts {
 public:
  Impacts(WideDynamics& world, const SolverOptions& options)
      : world_(world), state_(world.state_), options_(options) {}

  void solve();

 private:
  /// What is known of a contact in this step.
  struct Note {
    /// The share of the step after which its parts hit, or 1. Negative until that is worked out.
    float time = -1;
    int impacts = 0;
    /// Its parts turned out not to touch.
    bool is_false_alarm = false;
  };

  /// The contact that hits first, or kNone.
  int first_impact();
  float time_of_impact(const Contact& contact);
  /// Takes those of its bodies back to `time` that are not yet in the island. If they touch there, it joins
  /// the island with them, and else they stay where they were.
  bool join(int contact, float time);
  void join_neighbours(int body, float time);
  void move_on(int body);

  WideDynamics& world_;
  State& state_;
  const SolverOptions& options_;
  /// By contact. Empty in the usual step, in which nothing hits.
  std::vector<Note> notes_;
  /// The island of one impact. Its own two bodies come first.
  std::vector<int> bodies_;
  std::vector<int> contacts_;
};

}  // namespace roost::wide
