#pragma once

#include <memory>

#include "builder/builder_model.h"
#include "render/image.h"

namespace roost {

/// How good a builder's samples are at some point of its training.
struct BuilderCheck {
  /// The share that has blocks and stands, by the fast test: without a guide, and with the support guide.
  double plain_stands = 0;
  double stands = 0;
  /// Means without a guide.
  double blocks = 0;
  double height = 0;
  /// The first samples without a guide.
  Image sheet;
};

/// Always draws the same `count` random streams, so that two checks can be compared.
BuilderCheck check_builder(const std::shared_ptr<const BuilderModel>& model, size_t count, int jobs);

}  // namespace roost
