#pragma once

#include <vector>

#include "core/random.h"
#include "decoding/stable/stack.h"
#include "decoding/stable/target.h"

namespace roost::stable {

/// A change to a stack.
struct Edit {
  std::vector<size_t> removed;
  Stack added;
  /// Pieces in the way of the added ones are lifted onto them; otherwise they go.
  bool lifts = false;

  void clear() {
    removed.clear();
    added.clear();
    lifts = false;
  }
};

/// Proposes the search's random changes.
class Editor {
 public:
  Editor(const Target& target, const Site& site, const Stack& draft, Random& random)
      : target_(target), site_(site), draft_(draft), random_(random) {}

  /// Any kind of edit. It may be empty.
  void propose(const Stack& stack, Edit& edit);
  /// Adds `piece` near where it is: set down on what is below, or on `props` columns built up to it.
  void place(const Stack& stack, Piece piece, int props, Edit& edit);

 private:
  void shift(const Stack& stack, size_t index, Edit& edit);
  void reshape(const Stack& stack, size_t index, Edit& edit);
  void split(const Stack& stack, size_t index, Edit& edit);
  void fill(const Stack& stack, Edit& edit);
  void add_prop(const Stack& stack, float x, float top, bool wide, Edit& edit) const;
  [[nodiscard]] Piece piece_of(int shape, float x, float bottom) const {
    return make_piece(shape, x, bottom, target_.game());
  }
  float between(float low, float high) { return static_cast<float>(random_.uniform(low, high)); }

  const Target& target_;
  const Site& site_;
  const Stack& draft_;
  Random& random_;
};

/// Repeats the edit on the other side of the axis. A piece that would meet its own image is centred or
/// parted.
void mirror(const Stack& stack, float axis, Edit& edit, GameBuild game = GameBuild::Original);

/// Adds the pieces that the added ones displace to `edit.removed`.
void clear_the_way(const Stack& stack, Edit& edit);

}  // namespace roost::stable
