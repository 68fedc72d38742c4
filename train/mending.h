#pragma once

#include <torch/types.h>

#include "encoding/encoding.h"

namespace roost {

/// For each of a generator's pictures, the picture of its `sound_version`: whole blocks that rest on each other,
/// and pigs that sit on them. A critic sees too little of that. One that cannot be mended is returned as it is.
/// `conditions` tell which should have a pig.
torch::Tensor mended_pictures(const torch::Tensor& pictures, const torch::Tensor& conditions, const Encoding& encoding);

}  // namespace roost
