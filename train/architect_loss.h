#pragma once

#include "builder/architect/level_set.h"
#include "models/architect_network.h"

namespace roost {

/// The negative log-likelihood of the examples' answers, summed, in nats. It can be differentiated with
/// respect to the network's weights.
torch::Tensor architect_loss(const ArchitectNetwork& network, std::span<const architect::Example> examples,
                             double dropout = 0, bool half_precision = false);

}  // namespace roost
