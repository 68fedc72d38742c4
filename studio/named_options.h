#pragma once

#include "options/arguments.h"
#include "studio/studio.h"

namespace roost::studio {

/// The "options" of a request, by the command's names. One that names a file to read must lead into the
/// studio's folders, and those that name a place to write or lift a bound on the work are refused. `fixed`
/// are the studio's own, which hold whatever the request says.
options::Arguments options_in(const Studio& studio, const Json& request, const options::Options& known,
                              const Json& fixed = Json::object());

/// The file of "default", of "builder", or of a model or run in the studio's folders.
Path model_in(const Studio& studio, const std::string& name);

/// With the studio's networks, and its flag to stop.
jobs::Context context_of(const Studio& studio);

}  // namespace roost::studio
