#include "physics/wide/rows.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "physics/wide/velocity_kernel.h"

namespace roost::wide {

namespace {

/// For so many constraints, of which the longest chain has `depth`.
size_t quickest_width(size_t constraints, size_t depth) {
  // Estimates of the time of a row of one, two and three vectors. They affect only speed.
  constexpr std::array<double, kMostVectors> kCosts = {1, 1.3, 1.75};
  const size_t lanes = kernel_lanes();
  const auto cost = [&](size_t vectors) {
    return kCosts[vectors - 1] * std::max<double>(depth, 1.0 * constraints / (vectors * lanes));
  };
  size_t best = 1;
  for (size_t vectors = 2; vectors <= kMostVectors; ++vectors)
    best = cost(vectors) < cost(best) ? vectors : best;
  return best * lanes;
}

}  // namespace

void Rows::schedule(std::span<const Constraint> constraints, std::span<const Stretch> stretches,
                    size_t slots) {
  // Returns the turn after the last one that it takes.
  const auto take_turns = [&](Stretch stretch, const auto& first_open) {
    int end = 0;
    for (size_t i = stretch.first; i < stretch.end; ++i) {
      const auto [a, b] = constraints[i].slots;
      turns_[i] = first_open(std::max(free_from_[a], free_from_[b]));
      free_from_[a] = free_from_[b] = turns_[i] + 1;
      free_from_[kStillSlot] = 0;
      end = std::max(end, turns_[i] + 1);
    }
    return end;
  };
  turns_.resize(constraints.size());
  free_from_.assign(slots, 0);
  by_depth_.clear();
  size_t total = 0;
  for (const Stretch stretch : stretches) {
    by_depth_.emplace_back(take_turns(stretch, std::identity()), stretch);
    total += stretch.end - stretch.first;
  }
  // The deepest stretch sets the number of turns. The others spread over them, so that the last ones are full
  // too.
  std::ranges::sort(by_depth_, std::greater(), &std::pair<int, Stretch>::first);
  const auto depth = static_cast<size_t>(by_depth_.front().first);
  lanes_ = quickest_width(total, depth);
  free_from_.assign(slots, 0);
  turn_sizes_.assign(depth, 0);
  int first_with_room = 0;
  for (const auto& entry : by_depth_) {
    take_turns(entry.second, [&](int earliest) {
      int turn = std::max(earliest, first_with_room);
      while (turn < std::ssize(turn_sizes_) && turn_sizes_[turn] == lanes_) ++turn;
      if (earliest <= first_with_room) first_with_room = turn;
      if (turn == std::ssize(turn_sizes_)) turn_sizes_.push_back(0);
      ++turn_sizes_[turn];
      return turn;
    });
  }
}

void Rows::lay_out(std::span<const Constraint> constraints, std::span<const Stretch> stretches,
                   size_t slots) {
  constexpr size_t kAlignment = 64;
  schedule(constraints, stretches, slots);
  // From here on, a turn's entry is its next free place.
  rows_ = 0;
  for (size_t& size : turn_sizes_) rows_ += (std::exchange(size, rows_ * lanes_) + lanes_ - 1) / lanes_;

  fields_.assign(rows_ * kFieldCount * lanes_ + kAlignment, 0);
  void* start = fields_.data();
  size_t room = fields_.size() * sizeof(float);
  first_field_ = static_cast<float*>(std::align(kAlignment, 1, start, room));
  slots_.assign(rows_ * 4 * lanes_, kStillSlot);
  for (size_t row = 0; row < rows_; ++row)
    std::fill_n(&slots_[(4 * row + 2) * lanes_], 2 * lanes_, kWasteSlot);
  places_.resize(constraints.size());
  for (const Stretch stretch : stretches) {
    for (size_t i = stretch.first; i < stretch.end; ++i) {
      const auto place = static_cast<uint32_t>(turn_sizes_[turns_[i]]++);
      const size_t row = place / static_cast<uint32_t>(lanes_);
      const size_t lane = place - row * lanes_;
      places_[i] = row * kFieldCount * lanes_ + lane;
      for (size_t field = 0; field < kFieldCount; ++field)
        first_field_[places_[i] + field * lanes_] = constraints[i].fields[field];
      for (const size_t side : {0, 1}) {
        const int slot = constraints[i].slots[side];
        slots_[(4 * row + side) * lanes_ + lane] = slot;
        slots_[(4 * row + 2 + side) * lanes_ + lane] = slot == kStillSlot ? kWasteSlot : slot;
      }
    }
  }
}

void Rows::solve(std::span<Velocity> velocities, int iterations) {
  solve_rows(first_field_, slots_.data(), rows_, lanes_, velocities.data(), iterations);
}

void Rows::read_impulses(size_t index, Constraint& constraint) const {
  for (const size_t point : {size_t{0}, size_t{kPointFields}}) {
    for (const size_t field : {point + kNormalImpulse, point + kTangentImpulse})
      constraint.fields[field] = first_field_[places_[index] + field * lanes_];
  }
}

}  // namespace roost::wide
