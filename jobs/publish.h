#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct PublishJob {
  std::vector<std::string> paths;
  Path out;
  std::string title = {};
  bool study = false;
  ReadOptions reading = {};
  bool settle = false;

  Fields fields() {
    return Fields{field::output_file(out, "o,out", "the page, such as pack.html").required(),
                  field::text(title, "title", "TEXT", "the page's heading (default: the name of its file)"),
                  field::flag(study, "study",
                              "shuffle the levels, hide their names, ask for ratings and keep a log"),
                  settle_field(settle)} +
           fields_of(reading);
  }
};

/// Writes one web page that plays the levels.
Report run(const PublishJob& job, const Context& context = {});

}  // namespace roost::jobs
