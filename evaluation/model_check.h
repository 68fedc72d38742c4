#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "encoding/sampler.h"
#include "evaluation/patterns.h"
#include "render/image.h"

namespace roost {

/// How good a model's samples are at some point of its training.
struct ModelCheck {
  /// The share that has blocks and stands, by the fast test: after the default decoder, and after the plain
  /// one (confidence or element), which shows the model's own part.
  double stands = 0;
  double plain_stands = 0;
  /// Means after the default decoder. Element encodings have an overlap of 1.
  double overlap = 0;
  double blocks = 0;
  double height = 0;
  /// Of the tensors' patterns from the training set's.
  double divergence = 0;
  /// The first tensors, each beside its decoding.
  Image sheet;

  /// Higher is better. Standing alone would reward small piles, and overlap alone solid blobs.
  [[nodiscard]] double score() const { return stands * overlap - divergence; }
  /// All the numbers, with their names.
  [[nodiscard]] std::vector<std::pair<std::string_view, double>> figures() const;
};

/// Always draws the same `count` latents, so that two checks can be compared.
ModelCheck check_model(const Sampler& sampler, const PatternCounts& training_patterns, size_t count,
                       int jobs);

}  // namespace roost
