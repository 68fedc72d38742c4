#pragma once

#include "generators/generator.h"

namespace roost {

/// One attempt of Stephenson and Renz's structure generator. It starts with a row of peaks and keeps putting
/// a row of supports under the lowest one, until the next would be too high or too wide.
Objects rows_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
