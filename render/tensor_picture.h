#pragma once

#include "encoding/encoding.h"
#include "render/image.h"

namespace roost {

/// The strongest label of each cell, paler where the tensor is unsure, in the world's proportions.
/// The longer side has about `pixels`.
Image render_tensor(const Tensor& tensor, const Encoding& encoding, int pixels = 512);

/// One pixel a cell, in grey: white is -1 and black is 1.
Image render_layer(const Tensor& tensor, int layer);
/// One pixel a cell: white up to 0, and then darker up to the highest value.
Image render_heat(const Grid<float>& values);

/// The tensor's picture, followed by each layer.
Image render_layers(const Tensor& tensor, const Encoding& encoding, int pixels = 256);

/// One tensor, perhaps with its `layers`, or a sheet of the first of several.
Image render_tensors(const std::vector<Tensor>& tensors, const Encoding& encoding, int pixels, bool layers);

}  // namespace roost
