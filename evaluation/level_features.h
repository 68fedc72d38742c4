#pragma once

#include "evaluation/features.h"

namespace roost {

/// A whole level in numbers: its `geometric_features`, its design traits, and its terrain, sling and birds.
Features level_features(const Level& level);

}  // namespace roost
