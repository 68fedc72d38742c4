#pragma once

#include "encoding/layer_form.h"

namespace roost {

/// A cell is soft if its materials together outweigh air, and none does alone. This gives its strongest
/// material the weight of all three.
///
/// Two kinds of tensor stay as they are. In a noisy one, three faint layers outweigh air by chance. In one
/// that is soft only along the seams between blocks, those seams tell the decoders where a block ends.
Tensor with_pooled_materials(Tensor tensor, const LayerForm& form);

}  // namespace roost
