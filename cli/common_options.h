#pragma once

#include "cmake/released/option_helpers.h"

namespace roost::cli {

using namespace options;

/// The bundled model unless --model is given.
Path model_path(const Arguments& arguments);

}  // namespace roost::cli
