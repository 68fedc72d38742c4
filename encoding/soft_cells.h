#pragma once

#include <optional>

#include "encoding/layer_form.h"

namespace roost {

/// A cell is soft if its materials together outweigh air, and none does alone. This gives its strongest
/// material the weight of all three. It is empty if the tensor stays as it is.
///
/// Two kinds of tensor stay as they are. In a noisy one, three faint layers outweigh air by chance. In one
/// that is soft only along the seams between blocks, those seams tell the decoders where a block ends.
std::optional<Tensor> with_pooled_materials(const Tensor& tensor, const LayerForm& form);

}  // namespace roost
