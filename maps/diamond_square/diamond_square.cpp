#include "maps/diamond_square/diamond_square.h"

#include <bit>

#include "core/error.h"

// The paper gives its automatic range only as 35 for a side of 129. Roost's is linear up to there, and grows
// by 0.2 a cell beyond.
namespace roost {

double automatic_range(int size) { return size <= 129 ? 35.0 * (size - 1) / 128 : 35 + 0.2 * (size - 129); }

HeightMap diamond_square(const DiamondSquareOptions& options, Random& random) {
  const int last = options.size - 1;
  if (last < 2 || !std::has_single_bit(static_cast<unsigned>(last)))
    throw UsageError("the size must be a power of two plus one, such as 129 or 257, not {}", options.size);
  double range = options.range.value_or(automatic_range(options.size));
  HeightMap heights(options.size, options.size);
  for (const int row : {0, last}) {
    for (const int column : {0, last})
      heights.at(row, column) = static_cast<float>(random.uniform(-range, range));
  }
  // The four neighbours lie at the offset (down, right) and its quarter turns.
  const auto displace = [&](int row, int column, int down, int right) {
    double sum = 0;
    int count = 0;
    for (int turn = 0; turn < 4; ++turn, right = -std::exchange(down, right)) {
      sum += heights.at_or(row + down, column + right, 0);
      count += heights.inside(row + down, column + right) ? 1 : 0;
    }
    heights.at(row, column) = static_cast<float>(sum / count + random.uniform(-range, range));
  };
  for (int half = last / 2; half > 0; half /= 2, range *= options.roughness) {
    for (int row = half; row < last; row += 2 * half) {
      for (int column = half; column < last; column += 2 * half) displace(row, column, half, half);
    }
    for (int row = 0; row <= last; row += half) {
      for (int column = row / half % 2 == 0 ? half : 0; column <= last; column += 2 * half)
        displace(row, column, half, 0);
    }
  }
  return heights;
}

}  // namespace roost
