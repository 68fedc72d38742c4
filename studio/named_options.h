#pragma once

#include "options/reading.h"
#include "studio/studio.h"

namespace roost::studio {

/// Sets a job's fields from the "options" of a request, by the command's names. One that names a file to read
/// must lead into the studio's folders, and those that name a place to write or are local are refused.
/// `fixed` are the studio's own, which hold whatever the request says.
void fill_from(const Studio& studio, const Json& request, const Fields& fields, const Json& fixed);

template <class Job>
Job job_in(const Studio& studio, const Json& request, const Json& fixed) {
  Job job;
  fill_from(studio, request, job.fields(), fixed);
  return job;
}

/// The file of "default", of a bundled model, or of a model or run in the studio's folders.
Path model_in(const Studio& studio, const std::string& name);

/// With the studio's networks, and its flag to stop.
jobs::Context context_of(const Studio& studio);

}  // namespace roost::studio
