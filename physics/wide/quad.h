#pragma once

#include <box2d/b2_collision.h>

#include <bit>

namespace roost::wide {

/// Four numbers in the vectors that every processor has.
using Quad = float __attribute__((vector_size(16)));

inline Quad least(Quad a, Quad b) { return a < b ? a : b; }
inline Quad most(Quad a, Quad b) { return a > b ? a : b; }
inline Quad swapped_halves(Quad it) { return Quad{it[2], it[3], it[0], it[1]}; }

inline float greatest(Quad it) {
  const Quad pairs = most(it, swapped_halves(it));
  return most(pairs, Quad{pairs[1], pairs[0], pairs[3], pairs[2]})[0];
}

/// How far a box reaches to the left, down, to the right and up.
inline Quad outward(const b2AABB& box) { return std::bit_cast<Quad>(box) * Quad{-1, -1, 1, 1}; }

/// Negative if they overlap.
inline float gap_between(const b2AABB& a, const b2AABB& b) {
  return greatest((swapped_halves(std::bit_cast<Quad>(b)) - std::bit_cast<Quad>(a)) * Quad{-1, -1, 1, 1});
}

}  // namespace roost::wide
