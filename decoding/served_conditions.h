#pragma once

#include <vector>

#include "encoding/sampler.h"

namespace roost {

/// The conditions under which a GAN most often draws within `controls`. It tries some that lie within them,
/// and some beside those, since a network may draw more pigs or fewer blocks than it is told. The result
/// depends on nothing else. Throws if the model cannot serve the controls.
std::vector<Condition> served_conditions(const Sampler& sampler, const Controls& controls);

}  // namespace roost
