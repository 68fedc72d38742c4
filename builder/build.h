#pragma once

#include <optional>

#include "builder/builder_model.h"
#include "builder/site.h"
#include "core/random.h"
#include "level/request.h"

namespace roost::builder {

/// One structure for the network to make.
struct Order {
  Request wishes;
  int style = 0;
  Random random{0};
  /// The obstacles, and the steps that come first, whatever the network thinks of them.
  Site site;
  std::vector<Step> given;
};

/// Builds the orders side by side, each in its row of one pass. A row without an order is idle. Gives each
/// one's steps, the given ones too, without kStop.
std::vector<std::vector<Step>> build(const BuilderModel& model, std::span<std::optional<Order>> orders,
                                     bool guided, double temperature);

}  // namespace roost::builder
