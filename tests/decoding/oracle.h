#pragma once

#include "decoding/confidence.h"

namespace roost {

/// Confidence decoding the plain way: cv::filter2D for every kernel, and a full argmax for every pick.
/// It gives the blocks of `select_blocks` for the visual encodings and the mean kernel.
std::vector<Pick> oracle_blocks(const Picture& picture, const ConfidenceOptions& options);

}  // namespace roost
