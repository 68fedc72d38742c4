#pragma once

#include "jobs/parts/earlier_files.h"
#include "jobs/parts/plan.h"

namespace roost::jobs {

/// The first release to keep journals spelt its settings in other ways, so they do not show whether its batch
/// is this one. Its files do. If `journal` is of that release and may be of this batch, this has `files`
/// expect all that it recorded, and returns true.
bool expect_outdated_files(const Path& journal, const Plan& plan, const Identity& identity,
                           EarlierFiles& files);

}  // namespace roost::jobs
