#pragma once

#include <span>
#include <vector>

#include "physics/wide/constraint.h"

namespace roost::wide {

/// Some constraints that follow each other, and share no moving body with any others.
struct Stretch {
  size_t first = 0;
  size_t end = 0;
};

/// Constraints laid out in rows, one in each lane of a vector. No row holds a moving body twice, and each
/// body meets its constraints in their own order, so solving row by row gives what solving them one by one
/// would.
class Rows {
 public:
  void lay_out(std::span<const Constraint> constraints, std::span<const Stretch> stretches, size_t slots);
  void solve(std::span<Velocity> velocities, int iterations);
  /// Gives a constraint the impulses that it has now.
  void read_impulses(size_t index, Constraint& constraint) const;

 private:
  void schedule(std::span<const Constraint> constraints, std::span<const Stretch> stretches, size_t slots);

  size_t lanes_ = 0;
  size_t rows_ = 0;
  /// For each row, kFieldCount vectors, from `first_field_`, which is aligned.
  std::vector<float> fields_;
  float* first_field_ = nullptr;
  /// For each row, four vectors: where its two bodies are read, and where they are written.
  std::vector<int> slots_;
  /// For each constraint: its turn, in which it can go with any others of that turn, and where its first
  /// field is.
  std::vector<int> turns_;
  std::vector<size_t> places_;
  /// For each body, the turn after its last so far.
  std::vector<int> free_from_;
  std::vector<size_t> turn_sizes_;
  std::vector<std::pair<int, Stretch>> by_depth_;
};

}  // namespace roost::wide
