#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct CompareJob {
  /// Each is one set: a folder of levels, a level or a dataset.
  std::vector<std::string> paths;

  std::string training;

  Path plot;
  bool simulate = true;
  ReadOptions reading = {};

  Fields fields() {
    return Fields{field::text(training, "training", "PATH", "measure novelty against these levels")
                      .as(Field::Role::Input),
                  field::output_file(plot, "plot", "draw each set's expressive range as a PNG"),
                  field::flag(simulate, "no-simulate",
                              "leave out the stability measures, which is much quicker", false)} +
           fields_of(reading);
  }
};

/// Shows the stability, variety, novelty and likeness of level sets side by side.
Report run(const CompareJob& job, const Context& context = {});

}  // namespace roost::jobs
