#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct EncodeJob {
  std::vector<std::string> paths;
  Path out;
  Encoding encoding;
  ReadOptions reading = {};

  Fields fields() {
    return Fields{field::output_folder(out, "o,out", "where the tensors go").required()} +
           fields_of(encoding) + fields_of(reading);
  }
};

/// Turns each NAME.xml into a tensor NAME.npy.
Report run(const EncodeJob& job, const Context& context = {});

/// Says that so many objects have no place in a tensor.
std::string left_out_note(size_t objects);

}  // namespace roost::jobs
