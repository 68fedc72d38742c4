#pragma once

#include <span>

#include "builder/examples.h"
#include "models/transformer.h"

namespace roost {

/// The negative log-likelihood of the examples' moves, places and materials, summed, in nats. It can be
/// differentiated with respect to the network's weights.
torch::Tensor builder_loss(const Transformer& network, std::span<const builder::Example> examples,
                           double dropout = 0, bool half_precision = false);

}  // namespace roost
