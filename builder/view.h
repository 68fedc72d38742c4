#pragma once

#include <span>

#include "builder/site.h"
#include "level/request.h"

namespace roost::builder {

/// A model has at most so many styles. They count from 1; style 0 leaves it open.
inline constexpr int kMostStyles = 15;

inline constexpr size_t kViewSize = 464;

/// Fills `view` with what the network sees before a step: the last step, the bearers that wait for a load,
/// the counts so far, and how far it is to each wish. The last step's materials are chosen from this view,
/// so it shows those of the step before.
void write_view(const Site& site, const Request& request, int style, std::span<float> view);

}  // namespace roost::builder
