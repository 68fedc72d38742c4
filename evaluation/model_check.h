#pragma once

#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

#include "encoding/sampler.h"
#include "evaluation/patterns.h"
#include "render/image.h"

namespace roost {

/// How good a model's samples are at some point of its training.
struct ModelCheck {
  /// The share that has blocks and a pig and stands, by the fast test: after the default decoder, and after
  /// the plain one (confidence or element), which shows the model's own part.
  double stands = 0;
  double plain_stands = 0;
  /// The mean after the default decoder. Element encodings have none, and give NaN.
  double overlap = 0;
  /// Means after the plain decoder.
  double blocks = 0;
  double height = 0;
  /// Of the tensors' patterns from the training set's.
  double divergence = 0;
  /// The first tensors, each beside its plain decoding.
  Image sheet;
  double plain_overlap = 0;
  /// The samples' blocks as a share of those that training structures have, up to 1.
  double fullness = 1;

  /// Higher is better. It counts only what the model does by itself. Standing alone would reward small piles,
  /// and overlap alone solid blobs.
  [[nodiscard]] double score() const {
    return plain_stands * fullness * fullness * (std::isnan(plain_overlap) ? 1 : plain_overlap) - divergence;
  }
  /// All the numbers, with their names.
  [[nodiscard]] std::vector<std::pair<std::string_view, double>> figures() const;
};

/// Always draws the same `count` latents, so that two checks can be compared.
ModelCheck check_model(const Sampler& sampler, const PatternCounts& training_patterns, size_t count,
                       int jobs);

}  // namespace roost
