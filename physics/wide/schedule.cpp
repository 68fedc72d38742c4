#include "physics/wide/schedule.h"

#include <algorithm>

namespace roost::wide {

void Schedule::add_row() {
  sizes_.push_back(0);
  links_.resize(rows() * width_);
  slots_.resize(2 * rows() * width_);
}

void Schedule::lay_out(const Packed& packed, std::span<const int> islands, size_t width) {
  width_ = width;
  // The deepest island sets the number of rows. The others spread over them, so that the last are full too.
  sizes_.assign(packed.islands[islands.front()].depth, 0);
  links_.assign(rows() * width, 0);
  slots_.assign(2 * rows() * width, 0);
  free_from_.resize(std::max(free_from_.size(), packed.solids.size()));
  const auto full = static_cast<int>(width);
  int first_with_room = 0;
  for (const int number : islands) {
    const Island island = packed.islands[number];
    std::fill(free_from_.begin() + island.first_slot, free_from_.begin() + island.end_slot, 0);
    for (int link = island.first_link; link < island.end_link; ++link) {
      const auto [a, b] = packed.ends[link];
      int row = std::max({free_from_[a], free_from_[b], first_with_room});
      const bool from_the_first = row == first_with_room;
      while (row < std::ssize(sizes_) && sizes_[row] == full) ++row;
      first_with_room = from_the_first ? row : first_with_room;
      if (row == std::ssize(sizes_)) add_row();
      const int lane = sizes_[row]++;
      links_[row * width + lane] = link;
      slots_[2 * width * row + lane] = a;
      slots_[2 * width * row + width + lane] = b;
      free_from_[a] = free_from_[b] = row + 1;
    }
  }
}

}  // namespace roost::wide
