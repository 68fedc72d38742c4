#pragma once

#include "jobs/parts/place.h"

namespace roost::jobs {

/// `provenance.json` in a folder, or `NAME.provenance.json` beside a file.
Path provenance_path(const Place& place);

/// Notes how the results at a place were made. Unless they are all that is `there`, the records of other
/// commands stay, under "earlier".
void write_provenance(const Place& place, Json record, bool all_there);

}  // namespace roost::jobs
