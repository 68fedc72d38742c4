#pragma once

#include "jobs/serve.h"

namespace roost::serve {

/// Serves agents, each on a thread of its own, until the context says stop. `ready` is told the address and
/// the number of levels.
jobs::Report run(const jobs::ServeJob& job, const jobs::Context& context,
                 const std::function<void(const std::string&, size_t)>& ready);

}  // namespace roost::serve
