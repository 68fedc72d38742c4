#pragma once

#include "options/common_options.h"
#include "options/job_options.h"
#include "options/level_options.h"
#include "options/play_options.h"

namespace roost::cli {

using namespace options;

/// The bundled model unless --model is given.
Path model_path(const Arguments& arguments);

}  // namespace roost::cli
