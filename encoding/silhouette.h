#pragma once

#include <cstdint>
#include <vector>

#include "encoding/encoding.h"

namespace roost {

/// The cells that blocks cover, as bits. Pigs, TNT and platforms are no part of it.
class Silhouette {
 public:
  /// The cells whose centres lie in a block, where the blocks stand; what is off the canvas is lost.
  Silhouette(const Objects& objects, const Raster& raster);
  /// The cells whose labels are blocks.
  Silhouette(const Labels& labels, Family family);

  [[nodiscard]] int cells() const { return cells_; }
  [[nodiscard]] uint64_t hash() const;
  /// Intersection over union with a silhouette on the same canvas; 1 if both are empty.
  [[nodiscard]] double overlap(const Silhouette& other) const;

 private:
  void set(size_t cell);

  std::vector<uint64_t> words_;
  int cells_ = 0;
};

/// The overlap of a decoding with what was `drawn`. Decoding nothing is no success, so it is 0 if both are
/// empty.
inline double match_of(const Objects& decoded, const Silhouette& drawn, const Raster& raster) {
  return drawn.cells() == 0 ? 0 : Silhouette(decoded, raster).overlap(drawn);
}

/// The overlap of two levels' block silhouettes, in place, on 0.07 cells that reach as far as needed.
double silhouette_overlap(const Objects& a, const Objects& b);

}  // namespace roost
