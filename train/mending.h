#pragma once

#include <torch/types.h>

#include "encoding/encoding.h"

namespace roost {

/// Draws a generator towards the `mended_labels` of its own pictures, of which a critic sees too little. The
/// gradient joins whatever a stepper sends back through `pictures`, which were made from `logits`.
/// `conditions` tell which should have a pig. `shelter` weighs the wish for one under a block, in those that
/// should have several.
void add_mending_loss(const torch::Tensor& logits, const torch::Tensor& pictures,
                      const torch::Tensor& conditions, const Encoding& encoding, double weight,
                      double shelter = 0);

}  // namespace roost
