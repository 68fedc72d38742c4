#pragma once

#include "encoding/encoding.h"
#include "render/image.h"

namespace roost {

/// The strongest label of each cell, paler where the tensor is unsure, in the world's proportions.
/// The longer side has about `pixels`.
Image render_tensor(const Tensor& tensor, const Encoding& encoding, int pixels = 512);

/// That picture, followed by each layer in grey: white is -1 and black is 1.
Image render_layers(const Tensor& tensor, const Encoding& encoding, int pixels = 256);

}  // namespace roost
