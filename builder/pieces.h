#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "level/level.h"

// The builder's vocabulary. Model files depend on every number here.
namespace roost::builder {

/// A structure gets all its blocks, then its TNT, then its pigs.
enum class Phase : uint8_t { Blocks, Tnt, Pigs, Done };

/// A stretch along x.
struct Span {
  double left = 0;
  double right = 0;
};

/// An object in one of the turns in which it can rest.
struct Piece {
  Type type;
  double rotation;
  double width;
  double height;
  Phase phase;
  /// The flat parts of its underside and its top, from its centre.
  Span base;
  Span top;
};

/// The shapes in their order, then the irregular blocks, TNT and the pigs.
inline constexpr int kPieceCount = 22;
const std::array<Piece, kPieceCount>& pieces();

/// None for a platform, and for a block that is turned so that it has no flat underside.
std::optional<int> piece_of(const Object& object);

/// What a step adds: a piece, or from kPieceCount on a shape with its mirror image about x = 0, or nothing.
using Move = int;
inline constexpr Move kStop = kPieceCount + kShapeCount;
inline constexpr int kMoveCount = kStop + 1;

inline bool is_pair(Move move) { return move >= kPieceCount && move < kStop; }
/// Not for kStop.
inline const Piece& piece_in(Move move) { return pieces()[move % kPieceCount]; }
inline Phase phase_of(Move move) { return move == kStop ? Phase::Done : piece_in(move).phase; }

/// The materials of a pair are one number: 3 × the left one + the right one. A single block has two alike.
inline constexpr int kPaintCount = kMaterialCount * kMaterialCount;
inline constexpr int kNoPaint = -1;

struct Step {
  Move move = kStop;
  /// The centre; of a pair, the left one's.
  double x = 0;
  /// The height of the underside.
  double floor = 0;
  int paint = kNoPaint;
};

/// The one or two objects of a step.
Objects objects_of(const Step& step);

}  // namespace roost::builder
